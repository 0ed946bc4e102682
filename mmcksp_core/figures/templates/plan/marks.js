// What every view is drawn with. Sizes are pixels, and users' text only ever becomes text nodes.

const LIGHT = {
  ink: "#1c2733",
  soft: "#566370",
  line: "#b9c3cd",
  land: "#f1f4f7",
  core: "#dfe5ec",
  paper: "#ffffff",
};
const DARK = {
  ink: "#e6ecf2",
  soft: "#a3b0bd",
  line: "#435262",
  land: "#1a232e",
  core: "#283442",
  paper: "#10161d",
};
const PRINT_FONT = "Helvetica, Arial, sans-serif";

function addSvg(parent, tag, attributes = {}, text = null) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, typeof value === "number" ? +value.toFixed(2) : value);
  }
  if (text !== null) element.textContent = text;
  parent?.append(element);
  return element;
}

const clamp = (value, least, most) => Math.max(least, Math.min(value, most));
const formatPoint = ([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`;
const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const interpolate = (a, b, share) => [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
const polarPoint = ([x, y], r, angle) => [x + r * Math.sin(angle), y - r * Math.cos(angle)];
const circlePath = ([x, y], r) =>
  `M${formatPoint([x - r, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
const formatNumber = (count) => count.toLocaleString("en");
const counted = (count, one, many = `${one}s`) =>
  `${formatNumber(count)} ${count === 1 ? one : many}`;
const shorten = (text, most = 24) =>
  text.length > most ? `${text.slice(0, most - 8)}…${text.slice(-7)}` : text;

const toRgb = (colour) => [1, 3, 5].map((from) => parseInt(colour.slice(from, from + 2), 16));
const mixColours = (one, other, share) =>
  `#${toRgb(one)
    .map((value, n) => Math.round(value + (toRgb(other)[n] - value) * share))
    .map((value) => value.toString(16).padStart(2, "0"))
    .join("")}`;

// Black or white, whichever stands out more: at least 4.5 to 1 on any colour.
function contrastColour(colour) {
  const [red, green, blue] = toRgb(colour).map((value) => ((value / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179 ? "#000000" : "#ffffff";
}

const measuringContext = document.createElement("canvas").getContext("2d");
function textWidth(theme, text, size, weight = 400) {
  measuringContext.font = `${weight} ${size}px ${theme.font}`;
  return measuringContext.measureText(text).width;
}

// The halo is a text of its own, since drawing programs differ on the order of fill and stroke.
function drawText(parent, theme, [x, y], text, { size = 12, halo = true, ...style } = {}) {
  const common = { x, y: y + size * 0.35, "font-size": size, "text-anchor": "middle", ...style };
  const behind = { fill: "none", stroke: theme.paper, "stroke-width": 3, opacity: 0.85 };
  if (halo) addSvg(parent, "text", { ...common, ...behind, "aria-hidden": true }, text);
  return addSvg(parent, "text", { fill: theme.ink, ...common }, text);
}

// Keeps labels off each other: each takes the least crowded of the spots offered for it.
class LabelPlacer {
  constructor(width, height) {
    Object.assign(this, { width, height, boxes: [] });
  }

  take([x, y], width, height, weight = 1) {
    this.boxes.push({ x, y, width, height, weight });
  }

  overlapShare([x, y], width, height) {
    const overlap = (a, long, b, wide) =>
      clamp((long + wide) / 2 - Math.abs(a - b), 0, Math.min(long, wide));
    const seen =
      overlap(x, width, this.width / 2, this.width) *
      overlap(y, height, this.height / 2, this.height);
    let sum = 5 * (width * height - seen);
    for (const box of this.boxes) {
      const across = overlap(x, width, box.x, box.width);
      if (across) sum += across * overlap(y, height, box.y, box.height) * box.weight;
    }
    return sum / (width * height);
  }

  // Earlier spots are preferred. With none below `most`, there is no label.
  place(spots, width, height, { most = Infinity, also = () => 0 } = {}) {
    const costs = spots.map(
      (spot, n) => this.overlapShare(spot, width, height) + also(spot) + n / 250,
    );
    const least = Math.min(...costs);
    if (least > most) return null;
    const spot = spots[costs.indexOf(least)];
    this.take(spot, width, height, 4);
    return spot;
  }
}

function drawName(parent, theme, placer, point, radius, name, size = 12) {
  const text = shorten(name);
  const [width, height] = [textWidth(theme, text, size) + 2, size];
  const [aside, below] = [radius + width / 2 + 1.5, radius + height / 2 + 1.5];
  const spots = [
    [0, below],
    [0, -below],
    [aside, 0],
    [-aside, 0],
  ].map(([right, down]) => [point[0] + right, point[1] + down]);
  const spot = placer.place(spots, width, height, { most: 0.2 });
  if (spot) drawText(parent, theme, spot, text, { size });
}

const badgeWidth = (number, size) =>
  Math.max(size * 1.45, size * (0.56 * `${number + 1}`.length + 0.55));

function drawNumberBadge(parent, theme, [x, y], number, colour, size) {
  const [width, height] = [badgeWidth(number, size), size * 1.4];
  const mark = addSvg(parent, "g", { "data-questionnaire": number + 1 });
  const box = { x: x - width / 2, y: y - height / 2, width, height, rx: 3.5 };
  const deeper = mixColours(colour, "#000000", 0.17);
  const fill = contrastColour(deeper) === "#ffffff" ? deeper : mixColours(colour, "#ffffff", 0.15);
  addSvg(mark, "rect", { ...box, fill, stroke: theme.paper, "stroke-width": 1.2 });
  drawText(mark, theme, [x, y], number + 1, {
    size,
    halo: false,
    fill: contrastColour(fill),
    "font-weight": 700,
  });
}

// A slice for each of a person's questionnaires. Those who link several are ringed.
function drawPerson(parent, theme, point, radius, colours) {
  const [cx, cy] = point;
  if (colours.length < 2) {
    const [fill, stroke] = colours.length ? [colours[0], theme.paper] : [theme.paper, theme.soft];
    const r = radius * (colours.length ? 1 : 0.75);
    addSvg(parent, "circle", {
      cx,
      cy,
      r,
      fill,
      stroke,
      "stroke-width": clamp(radius / 5, 0.5, 1.1),
    });
    return;
  }
  const r = radius * 1.15;
  colours.forEach((fill, n) => {
    const [from, to] = [n, n + 1].map((edge) =>
      polarPoint(point, r, (2 * Math.PI * edge) / colours.length),
    );
    addSvg(parent, "path", {
      d: `M${formatPoint(point)}L${formatPoint(from)}A${r} ${r} 0 0 1 ${formatPoint(to)}Z`,
      fill,
    });
  });
  const ring = { fill: "none", stroke: theme.ink, "stroke-width": clamp(radius / 5, 0.55, 1.4) };
  addSvg(parent, "circle", { cx, cy, r, ...ring });
}

function drawSeat(parent, theme, [cx, cy], r, fill, isOnSeveral) {
  const ring = isOnSeveral ? { stroke: theme.ink, "stroke-width": clamp(r / 4, 0.6, 1.1) } : {};
  addSvg(parent, "circle", { cx, cy, r, fill, ...ring });
}

const drawPath = (parent, d, colour, width, more = {}) =>
  addSvg(parent, "path", { d, fill: "none", stroke: colour, "stroke-width": width, ...more });

const lineKey =
  (colour, width, more) =>
  (parent, [x, y]) =>
    drawPath(parent, `M${x - 9} ${y}h18`, colour, width, more);

// Entries are [text, draw(parent, point)]. Returns the legend, its top at 0, and its height.
function drawLegend(theme, width, entries) {
  const [group, size, line] = [addSvg(null, "g", { class: "legend" }), width < 520 ? 11 : 12, 17];
  let [x, y] = [2, line / 2 + 2];
  for (const [text, draw, room = 18] of entries) {
    const long = room + 4 + textWidth(theme, text, size);
    if (x > 2 && x + long > width) [x, y] = [2, y + line];
    draw?.(group, [x + room / 2, y]);
    drawText(group, theme, [x + room + 4, y], text, {
      size,
      halo: false,
      "text-anchor": "start",
      fill: theme.soft,
    });
    x += long + (width < 520 ? 6 : 12);
  }
  return [group, y + line / 2];
}

// From the scene's units to pixels: the regions fill the frame, turned if it is upright.
function project(scene, width, height, { zoom = 1, shift = [0, 0] } = {}, margin = 13) {
  const edges = (middle, radius) => [
    Math.min(...scene.regions.map((region) => region[middle] - region[radius])),
    Math.max(...scene.regions.map((region) => region[middle] + region[radius])),
  ];
  const [[left, right], [top, bottom]] = [edges("x", "rx"), edges("y", "ry")];
  const fit = (wide, high) =>
    Math.min((width - 8) / wide, (height - 2 * margin) / high, scene.map ? 220 : 130);
  const [level, upright] = [fit(right - left, bottom - top), fit(bottom - top, right - left)];
  const turned = upright > 1.1 * level;
  const step = (turned ? upright : level) * zoom;
  const turn = (pair) => (turned ? [pair[1], pair[0]] : pair);
  const place = ([x, y]) => {
    const [across, down] = turn([x - (left + right) / 2, y - (top + bottom) / 2]);
    return [width / 2 + across * step + shift[0], height / 2 + down * step + shift[1]];
  };
  const regions = scene.regions.map((region) => {
    const [rx, ry] = turn([region.rx * step, region.ry * step]);
    return { ...region, centre: place([region.x, region.y]), rx, ry };
  });
  const nested = regions.length === 2 && !distance(regions[0].centre, regions[1].centre);
  return { step, place, regions, nested, points: scene.points.map(place) };
}

function drawRegions(parent, theme, { regions, nested }) {
  if (regions.length < 2) return;
  for (const region of [...regions].reverse()) {
    const {
      centre: [cx, cy],
      rx,
      ry,
    } = region;
    const [fill, edge] =
      nested && region === regions[0] ? [theme.core, theme.soft] : [theme.land, theme.line];
    addSvg(parent, "ellipse", { cx, cy, rx, ry, fill, stroke: edge, "stroke-width": 1 });
  }
}

// Each name goes just outside its region's edge, where it covers least. Returns them as targets.
function labelRegions(parent, theme, placer, { regions, nested }, withFigures = false) {
  if (regions.length < 2) return [];
  const size = placer.width < 280 ? 10 : regions.length * 75 > placer.width ? 11.5 : 13;
  // Where “Community 1” to “Community 12” have no room, their numbers would pass for questionnaires'.
  const cramped = regions.length * 38 > placer.width || placer.width < 280;
  const depth = ({ centre, rx, ry }, [x, y]) =>
    1 - Math.hypot((x - centre[0]) / rx, (y - centre[1]) / ry);
  const inSight = ({ centre: [x, y], rx, ry }) =>
    x + rx > 0 && x - rx < placer.width && y + ry > 0 && y - ry < placer.height;
  return regions
    .filter(inSight)
    .sort((a, b) => a.rx - b.rx)
    .map((region) => {
      const facts =
        withFigures && region.size ? [region.size, region.coverage].filter(Boolean).join(", ") : "";
      const name = shorten(cramped ? region.name.replace(/^Community /, "C") : region.name);
      const [text, figures] = nested && facts ? [`${name}: ${facts}`, ""] : [name, facts];
      const width =
        Math.max(textWidth(theme, text, size, 600), textWidth(theme, figures, 10.5)) + 4;
      const height = size + (figures ? 12 : 1);
      const spots = [0, 1, -1, 2, -2, 12, 11, -11, 3, -3, 10, -10, 9, -9, 4, -4, 8, -8, 6, -6].map(
        (hour) => {
          const [right, down] = polarPoint([0, 0], 1, (hour * Math.PI) / 12);
          return [
            region.centre[0] +
              right * (region.rx + (width / 2) * Math.min(1, 0.3 + Math.abs(right))),
            region.centre[1] + down * (region.ry + height / 2),
          ];
        },
      );
      const others = nested ? [] : regions.filter((other) => other !== region);
      const overlapCost = ([x, y]) =>
        [-0.5, -0.25, 0, 0.25, 0.5].reduce(
          (sum, along) =>
            sum +
            others.reduce(
              (cost, other) =>
                cost +
                clamp(depth(other, [x + along * width, y]) * other.ry + height / 2 + 14, 0, 40) /
                  160,
              0,
            ),
          0,
        );
      const spot = placer.place(spots, width, height, { also: overlapCost });
      drawText(parent, theme, [spot[0], spot[1] - (figures ? 6 : 0)], text, {
        size,
        "font-weight": 600,
        class: "region",
      });
      if (figures)
        drawText(parent, theme, [spot[0], spot[1] + 7], figures, { size: 10.5, fill: theme.soft });
      const covered = region.coverage ? `, with ${region.coverage} coverage among them` : "";
      const note = region.size
        ? region.size + covered
        : "On these questionnaires, no group has more than half of the people.";
      return { point: spot, reach: width / 2, tip: [region.name, note] };
    });
}
