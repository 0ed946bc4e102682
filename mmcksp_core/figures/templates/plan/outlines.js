// An outline that takes in a roster's people and bends round the others, after Collins, Penn and
// Carpendale's Bubble Sets (2009): the contour of a field that members raise and others lower.
// Lengths are in steps between neighbouring people.

const CELL = 0.16;
const ROW = 1 << 14; // cells are numbered row by row, from the middle of a grid this wide

// The shortest links that join all the points (Prim's algorithm).
function spanningLinks(points) {
  const links = [];
  let waiting = points
    .slice(1)
    .map((to) => ({ from: points[0], to, length: distance(points[0], to) }));
  while (waiting.length) {
    const next = waiting.reduce((a, b) => (b.length < a.length ? b : a));
    links.push(next);
    waiting = waiting
      .filter((link) => link !== next)
      .map((link) => {
        const length = distance(next.to, link.to);
        return length < link.length ? { from: next.to, to: link.to, length } : link;
      });
  }
  return links;
}

function forEachCell([x, y], reach, visit) {
  for (let row = Math.ceil((y - reach) / CELL); row * CELL < y + reach; row++) {
    for (let column = Math.ceil((x - reach) / CELL); column * CELL < x + reach; column++) {
      const near = 1 - ((column * CELL - x) ** 2 + (row * CELL - y) ** 2) / reach ** 2;
      if (near > 0) visit((row + ROW / 2) * ROW + column + ROW / 2, near * near);
    }
  }
}

// Closed loops of points. Members within `longest` of each other are joined; `level` sets the
// outline's distance from them, so that two outlines round one person do not coincide.
function outline(members, others, { longest, level, alone }) {
  const links = spanningLinks(members).filter((link) => link.length < longest);
  const joined = new Set(links.flatMap((link) => [link.from, link.to]));
  const field = new Map();
  for (const point of alone ? members : joined) {
    forEachCell(point, 0.95, (cell, value) => field.set(cell, (field.get(cell) ?? 0) + value));
  }
  for (const point of others) {
    if (!members.some((member) => distance(member, point) < 1.7)) continue;
    forEachCell(
      point,
      0.75,
      (cell, value) => field.has(cell) && field.set(cell, field.get(cell) - 1.3 * value),
    );
  }
  for (const { from, to, length } of links) {
    const path = (share) => avoidOthers(interpolate(from, to, share), others, from, to);
    for (let along = 0, last = from; along <= length; along += CELL) {
      const next = path(along / length);
      for (let share = 0; share < 1; share += 0.08 / (distance(last, next) + 0.01)) {
        forEachCell(interpolate(last, next, share), 0.27, (cell, value) =>
          field.set(cell, Math.max(field.get(cell) ?? 0, value * level * 2)),
        );
      }
      last = next;
    }
  }
  return traceContours(field, level);
}

// A point of the link from `from` to `to`, moved aside where the link would run over someone else.
function avoidOthers(point, others, from, to) {
  const length = distance(from, to);
  const normal = [(from[1] - to[1]) / length, (to[0] - from[0]) / length];
  let aside = 0;
  for (const other of others) {
    const [x, y] = [point[0] - other[0], point[1] - other[1]];
    if (Math.abs(x) > 1.2 || Math.abs(y) > 1.2) continue;
    const [off, along] = [x * normal[0] + y * normal[1], x * normal[1] - y * normal[0]];
    aside +=
      (off < 0 ? -1 : 1) * Math.max(0.42 - Math.abs(off), 0) * Math.exp(-((along / 0.55) ** 2));
  }
  return [point[0] + aside * normal[0], point[1] + aside * normal[1]];
}

// Marching squares. A crossing is named by the edge between two cells: the sum of their numbers.
function traceContours(field, level) {
  const value = (cell) => (field.get(cell) ?? 0) - level;
  const where = (cell) => [
    ((cell % ROW) - ROW / 2) * CELL,
    (Math.floor(cell / ROW) - ROW / 2) * CELL,
  ];
  const name = (a, b) => 2 * Math.min(a, b) + (Math.abs(a - b) > 1);
  const squares = new Set();
  for (const [cell, height] of field) {
    if (height > level) for (const back of [0, 1, ROW, ROW + 1]) squares.add(cell - back);
  }
  const onward = new Map();
  for (const square of squares) {
    const corners = [square, square + 1, square + ROW + 1, square + ROW];
    const inside = corners.map((corner) => value(corner) > 0);
    for (let side = 0; side < 4; side++) {
      if (inside[side] || !inside[(side + 1) % 4]) continue;
      let exit = (side + 1) % 4;
      while (inside[(exit + 1) % 4]) exit = (exit + 1) % 4;
      const [a, b] = [corners[side], corners[(side + 1) % 4]];
      const point = interpolate(where(a), where(b), value(a) / (value(a) - value(b)));
      onward.set(name(a, b), { point, next: name(corners[exit], corners[(exit + 1) % 4]) });
    }
  }
  const loops = [];
  for (let [edge] of onward) {
    const loop = [];
    for (let crossing; (crossing = onward.get(edge)); edge = crossing.next) {
      loop.push(crossing.point);
      onward.delete(edge);
    }
    if (loop.length > 12) loops.push(smooth(smooth(loop)));
  }
  return loops;
}

const smooth = (loop) =>
  loop.map((point, n) =>
    interpolate(point, interpolate(loop.at(n - 1), loop[(n + 1) % loop.length], 0.5), 0.5),
  );
