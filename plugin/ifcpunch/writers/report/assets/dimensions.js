// Chains of dimensions beside a joint's plan, and the section through its slab.

const lengthText = (length) => String(Number(inUnits(length, "length").toFixed(unitOf("length") === "mm" ? 0 : 2)));
const DIGIT_WIDTH = 5.6;

// Each stop is a distance in the model and its place along the line. A crowded figure changes sides, and none leaves the room.
function dimensionChain(stops, room, transform, witness) {
  const ticks = stops.map(([, at]) => `M${at - 2.5} 2.5l5 -5M${at} 3v${-6 - witness}`);
  const clear = [-Infinity, -Infinity];
  const labels = stops.slice(1).map(([end, to], i) => {
    const [start, from] = stops[i];
    const text = lengthText(Math.abs(end - start));
    const half = (DIGIT_WIDTH * text.length) / 2 + 1;
    const side = (from + to) / 2 - half >= clear[0] && (2 * half <= to - from || clear[1] > from - half) ? 0 : 1;
    const x = Math.max((from + to) / 2, clear[side] + half);
    clear[side] = x + half;
    return { x, half, side, text };
  });
  const limit = [room, room];
  for (const label of [...labels].reverse()) {
    label.x = Math.min(label.x, limit[label.side] - label.half);
    limit[label.side] = label.x - label.half;
  }
  return stops.length > 1 && svg("g", { class: "dimension", transform },
    svg("path", { d: `M${stops[0][1]} 0H${stops.at(-1)[1]}${ticks.join("")}` }),
    labels.map(({ x, side, text }) => svg("text", { x, y: side ? 11 : -3 }, text)));
}

// Where the axis k, drawn through the origin, leaves the slab on each side.
function edgesOn(ring, k) {
  const crossings = ring.flatMap((a, i) => {
    const b = ring[(i + 1) % ring.length];
    return a[1 - k] > 0 === b[1 - k] > 0 ? [] : [a[k] + ((b[k] - a[k]) * a[1 - k]) / (a[1 - k] - b[1 - k])];
  });
  return [Math.max(...crossings.filter((at) => at < 0)), Math.min(...crossings.filter((at) => at > 0))].filter(Number.isFinite);
}

// The overall sizes of the shapes and the distances to the slab's edges, along both sides of a view.
function planDimensions(shapes, slab, view, { width, height }) {
  const boxes = shapes.filter((points) => points.length).map((points) => bounds(points.map(view.turned)));
  const chain = (k, ends, place, room) => [...boxes.flatMap(ends), ...edgesOn(slab.map(view.turned), k)]
    .sort((a, b) => a - b).filter((at, i, all) => !i || at - all[i - 1] > 2)
    .map((at) => [at, place(at)]).filter(([, at]) => at >= 0 && at <= room);
  const along = chain(0, (box) => [box.x0, box.x1], (x) => view.placeTurned([x, 0])[0], width);
  const across = chain(1, (box) => [box.y0, box.y1], (y) => height - view.placeTurned([0, y])[1], height);
  return [dimensionChain(along, width, `translate(0 ${height + 13})`, 8), dimensionChain(across, height, `translate(${width + 14} ${height}) rotate(-90)`, 9)];
}

// Half a section from the support outward, with the bars of both faces and the rows of shear steel.
function slabSection([tensionFace, h, d, topBars, bottomBars, shear, heads], width) {
  if (!h) return null;
  const [left, face, right, depth] = [4, 26, width - 62, 26];
  const [top, soffit, height] = [13, 13 + depth, 13 + depth + (shear || heads.length ? 23 : 13)];
  const under = tensionFace === "top";
  const inset = d ? (depth * (h - d)) / h : 4;
  const levels = under ? [top + inset, soffit - 3.5] : [top + 3.5, soffit - inset];
  const path = (kind, line) => svg("path", { class: kind, d: line });
  const text = (x, y, words, anchor = "start") => svg("text", { x, y, "text-anchor": anchor }, words);
  const bars = [["Top", topBars, top - 4], ["Bottom", bottomBars, soffit + 10]].map(([name, [x, y], line], i) => [
    /\d|drawn/.test(x + y) && path("bar", `M${left} ${levels[i]}H${right}`),
    text(right, line, x === y ? `${name}, x and y: ${x}` : `${name}: x ${x}, y ${y}`, "end")]);
  const [first, spacing, rows, angle] = shear ?? [];
  const pitch = shear && Math.min(depth / h, (right - face - 8) / (first + spacing * (rows - 1)));
  const legs = Array.from({ length: rows ?? 0 }, (_, i) => face + pitch * (first + i * spacing));
  const lean = shear ? (under ? 1 : -1) * (levels[1] - levels[0]) / Math.tan(angle) / 2 : 0;
  const size = (x, from, to, words) => [path("size", `M${x} ${from}V${to}m-2.5 2.5l5 -5M${x - 2.5} ${from + 2.5}l5 -5`), words];
  const below = [
    heads.map(([kind, deep]) => `${kind} ${lengthText(deep)} deep`),
    shear && `${rows} ${rows > 1 ? "rows" : "row"}, first at ${lengthText(first)}${rows > 1 ? `, then every ${lengthText(spacing)}` : ""}`];
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, class: "profile", role: "img", "aria-label": "Section through the slab" },
    path("slab", `M${left} ${top}H${right}V${soffit}H${left}Z`),
    heads.map(([kind]) => path("head", kind === "drop" ? `M${left} ${soffit}h${face + 34}v6H${left}Z` : `M${face} ${soffit}h20l-20 12Z`)),
    path("column", `M${left} ${under ? soffit : top}H${face}v${under ? 12 : -12}H${left}Z`),
    bars, shear && path("leg", legs.map((x) => `M${x - lean} ${levels[0]}L${x + lean} ${levels[1]}`).join("")),
    d && size(right + 6, ...(under ? [levels[0], soffit] : [top, levels[1]]), text(right + 20, top + 23, `d ${lengthText(d)}`)),
    size(right + 14, top, soffit, text(right + 20, top + 11, `h ${lengthText(h)}`)),
    text(face + 4, height - 2, below.flat().filter(Boolean).join("; ")));
}
