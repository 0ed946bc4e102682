// Fills in XForms in ODK's web engine.
//
// Reads a JSON list of visits, each {form, steps}: an XForm's text, and [field, value] pairs in
// which a number stands for that many of the first choices on offer. Writes what each visit ends
// with: the questions in view, whether the form can be sent, and the fields that would be.
import { webcrypto } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { JSDOM } from "jsdom";

const { window } = new JSDOM();
for (const name of ["document", "DOMParser", "Node", "Document", "XMLDocument", "Element"]) {
  globalThis[name] = window[name];
}
// Node 18, which Debian 12 and Ubuntu 24.04 install, has neither.
globalThis.File ??= window.File;
globalThis.crypto ??= webcrypto;
globalThis.__dirname = "."; // its bundled parser expects one, but reads no file
const { createInstance } = await import("@getodk/xforms-engine");

async function visit({ form, steps }) {
  const { root } = await createInstance(form);
  const name = (node) => node.currentState.reference.split("/").pop();
  const nodes = Object.fromEntries(root.currentState.children.map((node) => [name(node), node]));
  const offered = (node) => node.currentState.valueOptions?.map((option) => option.value) ?? [];
  for (const [field, value] of steps) {
    const node = nodes[field];
    if (node.nodeType === "trigger") node.setValue(true);
    else if (node.nodeType !== "select") node.setValue(value);
    else node.selectValues(typeof value === "number" ? offered(node).slice(0, value) : [value]);
  }
  const inView = Object.values(nodes).filter((n) => n.currentState.relevant && n.currentState.label);
  const sent = new globalThis.DOMParser().parseFromString(root.instanceState.instanceXML, "text/xml");
  return {
    labels: Object.fromEntries(inView.map((n) => [name(n), n.currentState.label.asString])),
    offered: Object.fromEntries(inView.map((n) => [name(n), offered(n)])),
    can_be_sent: root.validationState.violations.length === 0,
    fields: Object.fromEntries([...sent.documentElement.children].map((e) => [e.localName, e.textContent])),
  };
}

const results = [];
for (const each of JSON.parse(readFileSync(process.argv[2], "utf8"))) results.push(await visit(each));
writeFileSync(process.argv[3], JSON.stringify(results));
