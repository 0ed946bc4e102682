// The map, with a disc for each questionnaire.

const SHADES = ["#d6e8f8", "#14548f"];
const LEAST_RADIUS_FOR_SEATS = 17;

const coverRange = ({ covers }) => [Math.min(...covers), Math.max(...covers)];

const shadeOf = (theme, share) =>
  theme.dark ? mixColours("#24425f", "#8cc4f5", share) : mixColours(SHADES[0], SHADES[1], share);

// Judged before the legend is laid out, since the legend depends on it.
function showsSeats(scene, { width, height, camera }) {
  const radius = discRadius(project(scene, width, height - 20, camera));
  return (
    radius >= LEAST_RADIUS_FOR_SEATS &&
    scene.rosters.every((roster) => roster.length < radius ** 2 / 11)
  );
}

const showsFigures = (scene, width) =>
  scene.regions.length > 1 && width >= 400 + 25 * scene.regions.length;

const discRadius = (shown) => Math.min(shown.step * (shown.regions.length > 1 ? 0.4 : 0.45), 100);

function mapLegend(scene, theme, options) {
  const [least, most] = coverRange(scene);
  const line = lineKey(theme.soft, 2, { opacity: 0.6 });
  const ramp = (parent, [x, y]) =>
    [0, 1, 2, 3].forEach((n) =>
      addSvg(parent, "circle", { cx: x - 13.5 + 9 * n, cy: y, r: 5, fill: shadeOf(theme, n / 3) }),
    );
  const dot = (colours) => (parent, point) => drawSeat(parent, theme, point, 4, ...colours);
  const loads = new Set(scene.seats.map((own) => Math.min(own.length, 2)));
  const unlisted = scene.seats.filter((own) => !own.length).length;
  const seated = showsSeats(scene, options);
  const range = `${least < most ? `${formatNumber(least)} to ` : ""}${counted(most, scene.allPairs ? "pair" : "tie")}`;
  const where = scene.regions.length > 1 ? ", in its main group" : "";
  const tints = scene.groupColours;
  return [
    seated || tints || scene.ring
      ? [
          `Questionnaire${where}`,
          (parent, point) => drawNumberBadge(parent, theme, point, 0, scene.colours[0], 10),
          15,
        ]
      : [`Questionnaire covering ${range}${where}`, ramp, 38],
    ...(tints ?? []).map((tint, group) => [shorten(scene.groups[group]), dot([tint, false]), 10]),
    seated && !tints && loads.has(1) && ["Person on one", dot([scene.colours[0], false]), 10],
    seated && loads.has(2) && ["Person on several", dot([scene.colours[0], true]), 10],
    loads.has(2) &&
      scene.linked && [scene.ring ? "People in common" : "Most people in common", line],
    showsFigures(scene, options.width) && ["% is the coverage within a group", null, -4],
    unlisted && [`${counted(unlisted, "person", "people")} on none`, null, -4],
  ].filter(Boolean);
}

// Rings of places round a disc's number, as offsets in a disc of radius 1.
function seatPlaces(count) {
  const rings = Math.max(Math.round(Math.sqrt(count / 7)), 1);
  const radii = Array.from({ length: rings }, (_, ring) => 0.38 + (0.56 * (ring + 0.5)) / rings);
  const total = radii.reduce((a, b) => a + b);
  let [sum, placed] = [0, 0];
  const places = radii.flatMap((radius) => {
    sum += radius;
    const size = Math.round((count * sum) / total) - placed;
    placed += size;
    return Array.from({ length: size }, (_, n) =>
      polarPoint([0, 0], radius, (2 * Math.PI * n) / size),
    );
  });
  return { places, size: Math.min(0.19 / rings, (2.2 * total) / count, 0.12) };
}

function mapView(base, scene, theme, width, height, options) {
  const shown = project(scene, width, height, options.camera, scene.regions.length > 1 ? 22 : 3);
  const { points } = shown;
  const radius = discRadius(shown);
  const seated = showsSeats(scene, options);
  const [least, most] = coverRange(scene);
  const inSight = [...points.keys()].filter(
    (number) =>
      Math.abs(points[number][0] - width / 2) < width / 2 + radius &&
      Math.abs(points[number][1] - height / 2) < height / 2 + radius,
  );
  const seatsOf = (number) => {
    const { places, size } = seatPlaces(scene.rosters[number].length);
    const [x, y] = points[number];
    return scene.byGroup(number).map((one, n) => ({
      one,
      r: size * radius,
      point: [x + places[n][0] * radius, y + places[n][1] * radius],
    }));
  };

  function drawDisc(parent, number, isLit = () => true) {
    const [[cx, cy], colour] = [points[number], scene.colours[number]];
    if (seated) {
      addSvg(parent, "circle", {
        cx,
        cy,
        r: radius,
        fill: mixColours(theme.paper, colour, 0.14),
        stroke: colour,
        "stroke-width": 1.2,
      });
      for (const { one, point, r } of seatsOf(number)) {
        const fill = scene.tintOf(one, number);
        if (isLit(one)) drawSeat(parent, theme, point, r, fill, scene.seats[one].length > 1);
        else drawSeat(parent, theme, point, r, mixColours(theme.paper, fill, 0.25), false);
      }
      drawNumberBadge(parent, theme, points[number], number, colour, clamp(radius * 0.3, 9.5, 15));
      return;
    }
    const shade = shadeOf(
      theme,
      most > least ? (scene.covers[number] - least) / (most - least) : 0.6,
    );
    const fill = scene.groupColours ? theme.land : scene.ring ? colour : shade;
    const mark = addSvg(parent, "g", { "data-questionnaire": number + 1 });
    addSvg(mark, "circle", {
      cx,
      cy,
      r: radius * 1.1,
      fill,
      stroke: theme.paper,
      "stroke-width": 0.7,
    });
    if (scene.groupColours) drawShares(mark, number);
    const size = Math.min(
      (radius * (scene.groupColours ? 1.5 : 2.05)) /
        Math.max(0.56 * `${points.length}`.length + 0.2, 1.3),
      14,
    );
    if (size >= 7)
      drawText(mark, theme, [cx, cy], number + 1, {
        size,
        halo: false,
        fill: contrastColour(fill),
      });
  }

  // Too small for its seats, a disc has the groups' shares round its edge.
  function drawShares(parent, number) {
    const [roster, r] = [scene.rosters[number], radius * 0.95];
    let done = 0;
    scene.groupColours.forEach((colour, group) => {
      const share = roster.filter((one) => scene.groupOf[one] === group).length / roster.length;
      if (!share) return;
      const [from, to] = [done, (done += share) - 1e-3].map((edge) =>
        polarPoint(points[number], r, 2 * Math.PI * edge),
      );
      drawPath(
        parent,
        `M${formatPoint(from)}A${r} ${r} 0 ${+(share > 0.5)} 1 ${formatPoint(to)}`,
        colour,
        radius * 0.3,
      );
    });
  }

  function drawLink(parent, from, to, people, opacity) {
    const share = people / scene.rosters[from].length;
    const middle = interpolate(points[from], points[to], 0.5);
    const bow = scene.ring
      ? interpolate(middle, shown.regions[0].centre, 0.7)
      : [
          middle[0] + (points[to][1] - points[from][1]) / 7,
          middle[1] - (points[to][0] - points[from][0]) / 7,
        ];
    const thickness = clamp(share * radius * (scene.ring ? 0.14 : 0.4), 0.3, 6);
    drawPath(
      parent,
      `M${formatPoint(points[from])}Q${formatPoint(bow)} ${formatPoint(points[to])}`,
      theme.soft,
      thickness,
      {
        opacity,
      },
    );
  }

  drawRegions(base, theme, shown);
  // An empty region would look like a group that the plan leaves out.
  for (const {
    centre: [x, y],
    rx,
    elsewhere,
  } of shown.regions) {
    if (!elsewhere || shown.nested || rx < 24) continue;
    const small = { size: clamp(rx / 3.4, 8, 11), halo: false, fill: theme.soft };
    ["listed with", "others"].forEach((text, n) =>
      drawText(base, theme, [x, y - 6 + 12 * n], text, small),
    );
  }
  scene.closest ??= new Map(
    (scene.linked ? scene.rosters : []).flatMap((_, from) =>
      scene
        .sharing(from)
        .slice(0, scene.ring ? undefined : 2)
        .map(([to, people]) => [`${Math.min(from, to)} ${Math.max(from, to)}`, [from, to, people]]),
    ),
  );
  for (const link of scene.closest.values())
    drawLink(base, ...link, scene.closest.size > 100 && scene.ring ? 0.22 : 0.45);
  const placer = new LabelPlacer(width, height);
  for (const number of inSight) {
    drawDisc(base, number);
    placer.take(points[number], 1.8 * radius, 1.8 * radius);
  }
  const labels = addSvg(base, "g");
  const regionNames = labelRegions(labels, theme, placer, shown, showsFigures(scene, width));

  function highlight(parent, { questionnaire, person: chosen }) {
    parent.append(labels.cloneNode(true));
    if (chosen !== undefined) {
      for (const number of scene.seats[chosen]) drawDisc(parent, number, (one) => one === chosen);
      return;
    }
    const sharing = scene.sharing(questionnaire);
    for (const [other, people] of sharing) drawLink(parent, questionnaire, other, people, 0.55);
    for (const [other] of sharing)
      drawDisc(parent, other, (one) => scene.seats[one].includes(questionnaire));
    drawDisc(parent, questionnaire);
    drawPath(
      parent,
      circlePath(points[questionnaire], radius * (seated ? 1 : 1.1) + 1),
      theme.ink,
      2.5,
    );
  }

  const targets = [
    ...inSight.map((questionnaire) => ({
      point: points[questionnaire],
      reach: radius * 1.15,
      questionnaire,
      opens: true,
    })),
    ...(seated ? inSight : []).flatMap((questionnaire) =>
      seatsOf(questionnaire).map(({ one, point, r }) => ({
        point,
        reach: r,
        person: one,
        within: questionnaire,
        first: true,
      })),
    ),
    ...regionNames,
  ];
  return { targets, highlight };
}
