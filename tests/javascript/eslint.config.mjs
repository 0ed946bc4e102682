// Run from the top of the project, as .ci/run does.

import { readdirSync, readFileSync } from "node:fs";
import js from "@eslint/js";
import globals from "globals";

// The scripts of the plan's picture are joined into one, so each may use what the others declare.
const PLAN = "mmcksp_core/figures/templates/plan";
const planScripts = readdirSync(PLAN).filter((name) => name.endsWith(".js"));

function declaredOutside(script) {
  const others = planScripts.filter((name) => name !== script);
  const source = others.map((name) => readFileSync(`${PLAN}/${name}`, "utf8")).join("\n");
  const declarations = [...source.matchAll(/^(?:const|function|class) (\w+)/gm)];
  return Object.fromEntries(declarations.map(([, name]) => [name, "readonly"]));
}

export default [
  { ignores: [".venv", "build", "dist"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "no-shadow": "error", "no-var": "error", "prefer-const": "error" } },
  { files: ["mmcksp_core/**/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["tests/**/*.mjs"], languageOptions: { globals: globals.node } },
  ...planScripts.map((script) => ({
    files: [`${PLAN}/${script}`],
    languageOptions: { sourceType: "script", globals: declaredOutside(script) },
    rules: { "no-unused-vars": ["error", { vars: "local" }] },
  })),
  {
    files: ["mmcksp_core/dashboard/assets/picture.js"],
    languageOptions: { globals: { Viewer: "readonly" } },
  },
  {
    files: ["mmcksp_core/figures/templates/network.js"],
    languageOptions: { globals: { people: "readonly", ties: "readonly", vis: "readonly" } },
  },
];
