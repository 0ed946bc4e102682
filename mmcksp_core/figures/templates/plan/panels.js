// Each questionnaire on its own small copy of the network.

const PANEL_TITLE = 20;

function panelGrid(scene, width, room) {
  const count = scene.rosters.length;
  const options = [1, 2, 3, 4].filter((columns) => columns === 1 || width / columns >= 175);
  const panelHeight = (columns) => width / columns / scene.aspect + PANEL_TITLE + 8;
  const columns =
    options.find((each) => Math.ceil(count / each) * panelHeight(each) <= room) ?? options.at(-1);
  return {
    columns,
    wide: width / columns,
    high: panelHeight(columns),
    rows: Math.ceil(count / columns),
  };
}

function panelsView(base, scene, theme, width, height) {
  const { columns, wide, high } = panelGrid(scene, width, height + 1);
  const shown = project(scene, wide - 8, high - PANEL_TITLE, {}, 4);
  const radius = clamp(shown.step * 0.26, 1.6, 5);
  const everyone = shown.points
    .map((point) => circlePath(point, +(radius * 0.5).toFixed(1)))
    .join("");
  const targets = scene.rosters.flatMap((roster, number) => {
    const [x, y] = [(number % columns) * wide, Math.floor(number / columns) * high + PANEL_TITLE];
    const panel = addSvg(base, "g", { transform: `translate(${formatPoint([x, y])})` });
    const colour = scene.colours[number];
    drawRegions(panel, theme, shown);
    addSvg(panel, "path", { d: everyone, fill: theme.line });
    drawTies(panel, scene, theme, shown, scene.tiesOn[number], {
      width: radius / 4,
      opacity: 0.8,
      colour,
    });
    for (const one of roster) drawPerson(panel, theme, shown.points[one], radius, [colour]);
    if (!number) labelRegions(panel, theme, new LabelPlacer(wide - 8, high - PANEL_TITLE), shown);
    drawNumberBadge(panel, theme, [14, -9], number, colour, 11);
    const title = `${counted(roster.length, "person", "people")}, ${counted(scene.covers[number], "tie")}`;
    drawText(panel, theme, [30, -9], title, { halo: false, "text-anchor": "start" });
    return roster.map((one) => ({
      point: [x + shown.points[one][0], y + shown.points[one][1]],
      reach: radius + 3,
      tip: scene.describe({ person: one }),
    }));
  });
  return { targets };
}
