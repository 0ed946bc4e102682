const MOST_NAMES = 60; // with more people in sight, names wait until the user zooms in
const NAME_HEIGHT = 13;
const LEAST_HEIGHT = 250;

const drawing = document.getElementById("drawing");
const nodes = new vis.DataSet();
const view = new vis.Network(drawing, { nodes, edges: ties }, {
  physics: false,
  layout: { improvedLayout: false },
  edges: { smooth: false },
  nodes: { borderWidth: 1 },
  interaction: { hover: true, tooltipDelay: 80, zoomView: false },
});

// The style sheets of the page around us bring its font.
const hostPage = window.frameElement?.ownerDocument;
for (const sheet of hostPage?.querySelectorAll("link[rel=stylesheet]") ?? []) {
  document.head.prepend(Object.assign(sheet.cloneNode(), { href: sheet.href }));
}

// Its colours, so that we follow its light or dark theme.
function readTheme() {
  const alone = { color: "rgb(28, 39, 51)", colorScheme: "light", fontFamily: "sans-serif" };
  const { color, colorScheme, fontFamily } = hostPage ? parent.getComputedStyle(frameElement) : alone;
  const dark = color.match(/\d+/)?.[0] > 128;
  const paper = dark ? "#10161d" : "#ffffff";
  return { color, colorScheme, fontFamily, paper };
}

// Positions are stretched to the frame, so that sizes and names are true pixels at any width.
function draw({ color, colorScheme, fontFamily, paper }) {
  Object.assign(document.documentElement.style, { color, colorScheme });
  document.body.style.fontFamily = fontFamily;
  const reach = (axis) => Math.max(...people.map((person) => Math.abs(person[axis])), 0.05);
  const across = (drawing.clientWidth / 2 - 45) / reach("x");
  const down = (drawing.clientHeight / 2 - 32) / reach("y");
  nodes.update(people.map((person) => ({
    ...person,
    x: person.x * Math.min(across, 2.2 * down),
    y: person.y * Math.min(down, 2.2 * across),
    label: undefined,
    color: { background: person.color, border: paper },
  })));
  view.redraw();
  view.moveTo({ position: { x: 0, y: 4 }, scale: 1 });
}

// vis-network would pile names on each other. Each takes a free side of its dot, or is left out.
function writeNames(context) {
  const { color, fontFamily, paper } = readTheme();
  const { clientWidth: width, clientHeight: height } = drawing;
  const dots = people
    .filter((person) => nodes.get(person.id))
    .map(({ id, label, size }) => ({
      ...view.canvasToDOM(view.getPosition(id)), label, radius: size * view.getScale(),
    }))
    .filter(({ x, y }) => x > 0 && x < width && y > 0 && y < height)
    .sort((a, b) => b.radius - a.radius);
  if (dots.length > MOST_NAMES) return;
  const overlap = (a, b) =>
    2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
  const taken = dots.map(({ x, y, radius }) => ({ x, y, width: radius, height: radius }));
  context.save();
  context.setTransform(context.canvas.width / width, 0, 0, context.canvas.height / height, 0, 0);
  Object.assign(context, {
    font: `${NAME_HEIGHT}px ${fontFamily}`, textAlign: "center", textBaseline: "middle",
    fillStyle: color, strokeStyle: paper, lineWidth: 3, lineJoin: "round",
  });
  for (const { x, y, radius, label } of dots) {
    const size = { width: context.measureText(label).width + 4, height: NAME_HEIGHT };
    const [aside, below] = [radius + size.width / 2 + 1, radius + size.height / 2 + 2];
    const spot = [[0, below], [0, -below], [aside, 0], [-aside, 0]]
      .map(([right, down]) => ({ x: x + right, y: y + down, ...size }))
      .filter((box) => Math.min(box.x, width - box.x) > box.width / 2)
      .find((box) => !taken.some((other) => overlap(box, other)));
    if (spot) {
      taken.push(spot);
      context.strokeText(label, spot.x, spot.y);
      context.fillText(label, spot.x, spot.y);
    }
  }
  context.restore();
}
view.on("afterDrawing", writeNames);
document.fonts.addEventListener("loadingdone", () => view.redraw());

// In the dashboard, the frame gives up what would not be in the window with the page at its top.
function fitWindow() {
  const box = window.frameElement?.closest(".st-key-network_picture");
  if (!box) return;
  let top = box.getBoundingClientRect().top;
  for (let node = box; node; node = node.parentElement) top += node.scrollTop;
  const free = Math.floor(parent.innerHeight - top - 10);
  for (const part of [frameElement, frameElement.parentElement])
    part.style.maxHeight = free < LEAST_HEIGHT ? "" : `${free}px`;
}

let drawn;
function drawIfChanged() {
  fitWindow();
  const theme = readTheme();
  const wanted = [theme.color, drawing.clientWidth, drawing.clientHeight].join();
  if (wanted !== drawn && drawing.clientWidth) {
    drawn = wanted;
    draw(theme);
  }
}
drawIfChanged();
setInterval(drawIfChanged, 300); // a change of theme sends no event into a frame

// Until the drawing is clicked, the wheel scrolls the page.
const allowZoom = (zoomView) => view.setOptions({ interaction: { zoomView } });
drawing.addEventListener("pointerdown", () => allowZoom(true));
drawing.addEventListener("pointerleave", () => allowZoom(false));
