// The plan on the network. Like every view, it draws into `base` and returns its `targets` for the
// pointer, and `highlight`, which draws one questionnaire or person again over a veil.

// Pixels between neighbours. With less, names wait until the user zooms in.
const ROOM_FOR_A_LETTER = 4.5;
const MISSED = "#d55e00"; // only where no questionnaire has a colour
const DASHED = { "stroke-dasharray": "3 2.5" };

function peopleLegend(scene, theme, { missedOnly, width }) {
  const patches =
    !scene.hasFewRosters && width > 800 ? ", round those who have most ties on it" : "";
  const [first, second = first] = new Set(scene.colours);
  const dot = (colours) => (parent, point) => drawPerson(parent, theme, point, 4.5, colours);
  const onSeveral = scene.seats.filter((own) => own.length > 1).length;
  const unlisted = scene.seats.filter((own) => !own.length).length;
  const missed = (colour) => lineKey(colour, 1.5, DASHED);
  if (missedOnly) {
    return [
      [`Missed tie (${formatNumber(scene.missed)})`, missed(MISSED)],
      ["Person with a missed tie", dot([theme.soft]), 10],
      ["No missed tie", dot([theme.line]), 10],
      unlisted && [`On no questionnaire (${formatNumber(unlisted)})`, dot([]), 10],
    ].filter(Boolean);
  }
  return [
    [
      `Questionnaire${patches}`,
      (parent, point) => drawNumberBadge(parent, theme, point, 0, first, 10),
      15,
    ],
    onSeveral && [`On several (${formatNumber(onSeveral)})`, dot([first, second]), 12],
    unlisted && [`On none (${formatNumber(unlisted)})`, dot([]), 10],
    [
      `${width < 520 ? "Covered" : "Covered tie"} (${formatNumber(scene.covered)})`,
      lineKey(first, 1.5),
    ],
    scene.missed && [
      `${width < 520 ? "Missed" : "Missed tie"} (${formatNumber(scene.missed)})`,
      missed(theme.soft),
    ],
  ].filter(Boolean);
}

// Ties between two groups bow towards the line between their middles, and so run together.
function tiePath(scene, { points, regions, nested }, { a, b }) {
  const [from, to] = [scene.groupOf[a], scene.groupOf[b]];
  if (from === to || nested || scene.ties.length < 200)
    return `M${formatPoint(points[a])}L${formatPoint(points[b])}`;
  const via = (share) =>
    formatPoint(
      interpolate(
        interpolate(points[a], points[b], share),
        interpolate(regions[from].centre, regions[to].centre, share),
        0.7,
      ),
    );
  return `M${formatPoint(points[a])}C${via(0.35)} ${via(0.65)} ${formatPoint(points[b])}`;
}

// Missed ties get the same width and strength as covered ones, so their ink is their share.
function drawTies(
  parent,
  scene,
  theme,
  shown,
  ties,
  { width, opacity, colour, recede = 1, missed = theme.soft },
) {
  const batches = new Map();
  for (const tie of ties) {
    const far = !scene.hasFewRosters && distance(scene.points[tie.a], scene.points[tie.b]) > 4;
    const across = far || scene.groupOf[tie.a] !== scene.groupOf[tie.b];
    const number =
      tie.on.find((each) => [tie.a, tie.b].some((one) => scene.patchOf[one] === each)) ?? tie.on[0];
    const own = tie.on.length ? (colour ?? scene.colours[number]) : "";
    const key = `${own}/${+across}`;
    batches.set(key, (batches.get(key) ?? "") + tiePath(scene, shown, tie));
  }
  for (const key of [...batches.keys()].sort()) {
    const [own, across] = key.split("/");
    const style = { opacity: opacity * (+across ? recede : 1), class: own ? "covered" : "missed" };
    drawPath(parent, batches.get(key), own || missed, width, own ? style : { ...style, ...DASHED });
  }
}

function drawOutline(parent, scene, shown, number, whole, strength = 1) {
  const d = scene
    .outline(number, whole)
    .map((loop) => `M${loop.map(shown.place).map(formatPoint).join("L")}Z`);
  const colour = scene.colours[number];
  addSvg(parent, "path", {
    d: d.join(""),
    fill: colour,
    "fill-opacity": (scene.hasFewRosters ? 0.15 : 0.24) * strength,
    "fill-rule": "evenodd",
    stroke: colour,
    "stroke-width": clamp(shown.step / 26, 0.7, 1.5),
    "stroke-opacity": 0.9,
  });
}

// A number for each sizeable patch, in a gap amid its people. The largest always gets one.
function badgeSpots(scene, { points, step }, placer, number, size) {
  const roster = scene.rosters[number];
  const own = roster.filter((one) => scene.patchOf[one] === number);
  const patches = [];
  for (const one of own.length ? own : roster) {
    const touched = patches.filter((patch) =>
      patch.some((other) => distance(points[one], points[other]) < 1.4 * step),
    );
    for (const patch of touched) patches.splice(patches.indexOf(patch), 1);
    patches.push([one, ...touched.flat()]);
  }
  const [wide, high] = [badgeWidth(number, size) + 1, size * 1.4 + 1];
  if (!roster.length) return [placer.place([[size + number * size * 2, size]], wide, high)];
  const roomFor = (patch) => !scene.hasFewRosters && patch.length * step * step > 6 * wide * high;
  const inside = ([x, y]) => x > 0 && y > 0 && x < placer.width && y < placer.height;
  return patches
    .sort((a, b) => b.length - a.length)
    .filter((patch, n) => !n || roomFor(patch))
    .flatMap((patch) => {
      const remoteness = (one) =>
        patch.reduce((sum, other) => sum + distance(points[one], points[other]), 0);
      const central = patch.sort((a, b) => remoteness(a) - remoteness(b)).slice(0, 3);
      const spots = [Math.min(step * 0.55, 34), size * 1.8].flatMap((reach) =>
        central.flatMap((one) =>
          [1, 3, 5, 7, 9, 11].map((hour) => polarPoint(points[one], reach, (hour * Math.PI) / 6)),
        ),
      );
      return spots.some(inside) ? [placer.place(spots, wide, high)] : [];
    });
}

function peopleView(base, scene, theme, width, height, { camera, missedOnly }) {
  const shown = project(scene, width, height, camera);
  const { points, step } = shown;
  const radius = clamp(step * 0.2, 1.7, 7.5);
  const size = clamp(step * 0.5, 10, 13);
  const numbers = missedOnly ? [] : [...scene.rosters.keys()];
  const ties = missedOnly ? scene.ties.filter((tie) => !tie.on.length) : scene.ties;
  const crowded = clamp(Math.log10(ties.length / 80) / 1.5, 0, 1);
  const lines = {
    width: clamp(step / 32, 0.5, 1.5),
    opacity: 0.85 - 0.35 * crowded,
    recede: 0.55 - 0.25 * crowded,
  };
  const inSight = [...points.keys()].filter(
    (one) =>
      points[one][0] > 0 && points[one][0] < width && points[one][1] > 0 && points[one][1] < height,
  );
  const drawPeople = (parent, people, r, colours = (one) => scene.coloursOf(one)) => {
    for (const one of people) drawPerson(parent, theme, points[one], r, colours(one));
  };
  const placerAround = (people, weight) => {
    const placer = new LabelPlacer(width, height);
    for (const one of people) placer.take(points[one], 2 * radius, 2 * radius, weight);
    return placer;
  };
  const drawNames = (parent, placer, people) => {
    const onSeveralFirst = [...people].sort(
      (a, b) => scene.seats[b].length - scene.seats[a].length,
    );
    for (const one of onSeveralFirst) {
      drawName(
        parent,
        theme,
        placer,
        points[one],
        radius * 1.15,
        scene.names[one],
        step < 34 ? 11 : 12,
      );
    }
  };

  drawRegions(base, theme, shown);
  drawTies(
    base,
    scene,
    theme,
    shown,
    ties,
    missedOnly ? { ...lines, recede: 0.8, missed: MISSED } : lines,
  );
  for (const number of numbers) drawOutline(base, scene, shown, number, false);
  const missing = new Set(missedOnly ? ties.flatMap(({ a, b }) => [a, b]) : []);
  const grey = (one) =>
    scene.seats[one].slice(0, 1).map(() => (missing.has(one) ? theme.soft : theme.line));
  drawPeople(base, inSight, radius, missedOnly ? grey : undefined);
  const placer = placerAround(inSight, step < 22 ? 0.15 : 1);
  const labels = addSvg(base, "g");
  const regionNames = labelRegions(labels, theme, placer, shown);
  const badges = new Map(
    numbers.map((number) => [number, badgeSpots(scene, shown, placer, number, size)]),
  );
  const drawBadge = (parent, number) =>
    badges
      .get(number)
      ?.forEach((spot) =>
        drawNumberBadge(parent, theme, spot, number, scene.colours[number], size),
      );
  for (const number of numbers) drawBadge(base, number);
  const letters = inSight.reduce((sum, one) => sum + shorten(scene.names[one]).length, 0);
  const onSeveral = inSight.filter((one) => scene.seats[one].length > 1);
  if (step > Math.max(26, (ROOM_FOR_A_LETTER * letters) / inSight.length))
    drawNames(base, placer, inSight);
  else if (step > 30 && onSeveral.length <= 30) drawNames(base, placer, onSeveral);

  function highlight(parent, { questionnaire, person: chosen }) {
    const alone = chosen !== undefined;
    const own = alone
      ? scene.ties.filter(({ a, b }) => a === chosen || b === chosen)
      : scene.tiesOn[questionnaire];
    const people = alone
      ? new Set([chosen, ...own.flatMap(({ a, b }) => [a, b])])
      : scene.rosters[questionnaire];
    const lit = alone ? scene.seats[chosen] : [questionnaire];
    parent.append(labels.cloneNode(true));
    for (const number of lit) drawOutline(parent, scene, shown, number, true, alone ? 0.6 : 1);
    for (const number of alone ? lit : []) {
      drawPeople(parent, scene.rosters[number], radius * 0.55, () => [scene.colours[number]]);
    }
    const bold = {
      width: Math.max(lines.width * 1.3, 1.1),
      opacity: 0.9,
      colour: scene.colours[questionnaire],
    };
    drawTies(parent, scene, theme, shown, own, bold);
    drawPeople(parent, people, Math.max(radius, 3));
    const room = placerAround(people, 1);
    if (alone) drawPath(parent, circlePath(points[chosen], radius + 5), theme.ink, 2);
    for (const number of lit) {
      drawBadge(parent, number);
      for (const spot of badges.get(number) ?? [])
        room.take(spot, badgeWidth(number, size), size * 1.4, 4);
    }
    if (alone) drawName(parent, theme, room, points[chosen], radius + 6, scene.names[chosen], 14);
    drawNames(
      parent,
      room,
      [...people].filter((one) => one !== chosen),
    );
  }

  const targets = [
    ...[...badges].flatMap(([questionnaire, spots]) =>
      spots.map((point) => ({ point, reach: size, questionnaire, first: true })),
    ),
    ...inSight.map((one) => ({
      point: points[one],
      reach: Math.max(radius + 4, Math.min(step / 2, 12)),
      person: one,
    })),
    ...regionNames,
  ];
  return { targets, highlight };
}
