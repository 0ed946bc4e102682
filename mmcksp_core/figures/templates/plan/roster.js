// One questionnaire opened, with its people by name.

const LEAST_LINE = 10.5; // pixels for a name

function rosterLegend(scene, theme, { opened }) {
  const colour = scene.colours[opened];
  return [
    ["On this one only", (parent, point) => drawSeat(parent, theme, point, 4.5, colour, false), 10],
    ["On several", (parent, point) => drawSeat(parent, theme, point, 4.5, colour, true), 10],
    scene.ties.length && ["Tie that only this one covers", lineKey(colour, 1.6)],
    scene.ties.length && ["Also covered elsewhere", lineKey(theme.line, 1.6)],
  ].filter(Boolean);
}

// Two facing arcs give every name a line to itself, and leave the middle to the ties. A roster too
// long for that is set in columns. Each row gets a `point`, the `side` for its text, and `room`.
function arrange(rows, width, height, { zoom, shift }) {
  const most = Math.floor(((height - 34) * zoom) / LEAST_LINE);
  const columns = Math.max(Math.ceil(rows.length / most), 2);
  const longest = Math.ceil(rows.length / columns);
  const line = Math.min((height - 34) / longest, 34) * zoom;
  const middle = [width / 2 + shift[0], height / 2 + 13 + shift[1]];
  const reach = Math.min(width * 0.2, height * 0.55);
  rows.forEach((row, n) => {
    const [column, down] = [Math.floor(n / longest), (n % longest) - (longest - 1) / 2];
    const side = columns === 2 && !column ? -1 : 1;
    const x =
      columns === 2
        ? middle[0] + side * reach * Math.sqrt(1 - ((1.8 * down) / longest) ** 2)
        : shift[0] + 6 + (column * width) / columns;
    const room = columns > 2 ? width / columns - 8 : side < 0 ? x : width - x;
    Object.assign(row, { side, room, point: [x, middle[1] + down * line] });
  });
  return { line, middle, inColumns: columns > 2 };
}

function rosterView(base, scene, theme, width, height, { opened, camera }) {
  const colour = scene.colours[opened];
  const people = scene.byGroup(opened);
  const rows = people.flatMap((one, n) => {
    const starts = scene.groups.length && scene.groupOf[one] !== scene.groupOf[people[n - 1]];
    return starts ? [{ heading: scene.groups[scene.groupOf[one]] }, { one }] : [{ one }];
  });
  const { line, middle, inColumns } = arrange(rows, width, height, camera);
  const [size, radius] = [clamp(line * 0.8, 9.5, 13), clamp(line * 0.3, 1.5, 5.5)];
  const points = [];
  for (const { one, point } of rows) if (one !== undefined) points[one] = point;
  const chord = ({ a, b }) =>
    `M${formatPoint(points[a])}Q${formatPoint(interpolate(interpolate(points[a], points[b], 0.5), middle, 0.45))} ${formatPoint(points[b])}`;
  const everyPair = () =>
    people.flatMap((a, n) => people.slice(n + 1).map((b) => ({ a, b, on: [opened] })));
  const ties = scene.allPairs && people.length <= 60 ? everyPair() : scene.tiesOn[opened];

  function drawChords(parent, some, thickness, opacity) {
    const paths = (only) =>
      some
        .filter((tie) => (tie.on.length === 1) === only)
        .map(chord)
        .join("");
    drawPath(parent, paths(false), theme.line, thickness, { opacity });
    drawPath(parent, paths(true), colour, thickness, { opacity });
  }

  function drawRow(parent, { one, heading, side, point, room: beside }) {
    const style = { size, halo: false, "text-anchor": side < 0 ? "end" : "start" };
    const start = point[0] + side * (radius + 5);
    const room = beside - radius - 7;
    const fitted = (text) => shorten(text, Math.max(Math.floor(room / (size * 0.55)), 10));
    if (!heading)
      drawSeat(
        parent,
        theme,
        point,
        radius,
        scene.tintOf(one, opened),
        scene.seats[one].length > 1,
      );
    const text = fitted(heading ?? scene.names[one]);
    drawText(parent, theme, [start, point[1]], text, {
      ...style,
      "font-weight": heading ? 700 : 400,
    });
    if (heading) return;
    const others = scene.seats[one]
      .filter((number) => number !== opened)
      .map((number) => number + 1);
    const used = textWidth(theme, text, size) + 7;
    const note = (count) =>
      count
        ? `also on ${others.slice(0, count).join(", ")}${count < others.length ? ` +${others.length - count}` : ""}`
        : `+${others.length}`;
    const count = [6, 5, 4, 3, 2, 1, 0].find(
      (each) => used + textWidth(theme, note(each), size - 2) < room,
    );
    if (count === undefined || !others.length) return;
    drawText(parent, theme, [start + side * used, point[1]], note(count), {
      ...style,
      size: size - 2,
      fill: theme.soft,
    });
  }

  if (!inColumns)
    drawChords(base, ties, ties.length > 120 ? 0.7 : 1.2, ties.length > 120 ? 0.55 : 0.85);
  for (const row of rows) drawRow(base, row);
  const [title, note] = scene.describe({ questionnaire: opened });
  drawText(base, theme, [width / 2, 11], width > 420 ? `${title}: ${note}` : title, {
    size: 13,
    "font-weight": 600,
  });

  function highlight(parent, { person: chosen }) {
    const own = ties.filter(({ a, b }) => a === chosen || b === chosen);
    const lit = new Set([chosen, ...own.flatMap(({ a, b }) => [a, b])]);
    drawChords(parent, own, 1.6, 1);
    for (const row of rows) if (row.heading || lit.has(row.one)) drawRow(parent, row);
    if (points[chosen]) drawPath(parent, circlePath(points[chosen], radius + 3), theme.ink, 2);
  }

  return {
    targets: people.map((one) => ({
      point: points[one],
      reach: Math.max(line / 2, 4) + 4,
      person: one,
    })),
    highlight,
  };
}
