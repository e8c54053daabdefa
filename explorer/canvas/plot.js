// A range probe: a rectangle over the points of a 2D range structure.

function probePlot(theme, plane, probe) {
  const [width, height, left, right, top, bottom] = [270, 240, 40, 8, 24, 38];
  const x = (value) => left + ((value + 0.5) / (plane.width + 0.5)) * (width - left - right);
  const y = (value) => top + ((value + 0.5) / (plane.height + 0.5)) * (height - top - bottom);
  const inside = ([px, py]) => probe.x[0] <= px && px <= probe.x[1] && probe.y[0] <= py && py <= probe.y[1];
  const words = (at, text, more = {}) => svgText(theme, { ...at, text, size: 13, colour: "muted", ...more });
  const tone = probe.hit ? "#009e73" : "#d55e00";
  const size = plane.points.length > 300 ? 1.3 : 3;
  const ticks = (range, place) => (place(range[1]) - place(range[0]) > (place === x ? 7 * `${range[1]}`.length + 2 : 10) ? range : range.slice(0, 1));
  const upright = words({ x: 0, y: 0 }, plane.y_title);
  upright.setAttribute("transform", `translate(9 ${(top + height - bottom) / 2}) rotate(-90)`);
  return svgElement("svg", { viewBox: `0 0 ${width} ${height}`, "font-family": FONT, role: "img", "aria-label": plane.title },
    words({ x: width / 2, y: 10 }, plane.title, { colour: "ink", bold: true }),
    svgElement("rect", { x: left, y: top, width: width - left - right, height: height - top - bottom, fill: "none", stroke: theme.faint }),
    svgElement("rect", {
      class: "probe", x: x(probe.x[0] - 0.5), y: y(probe.y[0] - 0.5), fill: tone, "fill-opacity": 0.18, stroke: tone, "stroke-width": 2,
      width: Math.max(2, x(probe.x[1] + 0.5) - x(probe.x[0] - 0.5)), height: Math.max(2, y(probe.y[1] + 0.5) - y(probe.y[0] - 0.5)),
    }),
    ...plane.points.map((point) => svgElement("circle", { cx: x(point[0]), cy: y(point[1]), r: inside(point) ? size + 1.2 : size, fill: inside(point) ? tone : theme.muted })),
    ...ticks(probe.x, x).map((value) => words({ x: x(value), y: height - bottom + 10 }, `${value}`, { size: 12 })),
    ...ticks(probe.y, y).map((value) => words({ x: left - 3, y: y(value) }, `${value}`, { size: value > 9999 ? 9 : 12, anchor: "end" })),
    words({ x: (left + width - right) / 2, y: height - 9 }, plane.x_title),
    upright);
}
