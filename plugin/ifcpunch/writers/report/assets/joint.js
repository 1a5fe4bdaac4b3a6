// Everything about one joint.

const part = (heading, ...content) => el("section", { class: "part" }, el("h3", null, heading), content);
const notice = (kind, heading, ...content) => el("div", { class: `notice ${kind}` }, el("strong", null, heading), content);

function jointHeading(joint) {
  const worst = governingOf(joint);
  const [codeStatus, codeShown] = joint.code;
  const differs = codeStatus !== joint.status || codeShown !== joint.shown;
  return el("header", { class: "joint-heading" },
    el("div", null,
      el("h2", null, joint.mark && [el("span", { class: "joint-mark" }, joint.mark), " "], jointLabel(joint)),
      el("p", null, worst ? [worst.title, worst.detail && ` (${worst.detail})`, " governs", worst.combination && `, in ${worst.combination}`, "."] : "No check was made.",
        differs && ` By the code alone: ${DATA.statuses[codeStatus].toLowerCase()}${codeShown && ` at ${codeShown}`}.`)),
    el("div", { class: "verdict" }, el("output", { class: `utilisation ${joint.status}` }, joint.shown), badge(joint.status)));
}

function notices(joint, onPaper) {
  const [remark, missing] = [shared(joint.remark), shared(joint.missing)];
  const [signed, stale] = joint.signOff ?? [];
  return [
    remark && el("div", { class: "notice" }, remark),
    joint.forces?.estimated && notice("incomplete", "The forces are estimates. ", "They rank the joints, and give no pass."),
    missing.length > 0 && notice("incomplete", "To supply:", list(missing)),
    joint.doubts.map(([id, message, answer, lines]) => (answer === null
      ? notice("incomplete", `Open doubt (${id}). `, message, !onPaper && el("details", null, el("summary", null, "How to resolve or accept it"), el("pre", null, lines)))
      : notice("", `Accepted doubt (${id}). `, message, el("p", null, "Reason given: ", el("q", null, answer))))),
    shared(joint.warnings).map((warning) => notice("incomplete", "Warning. ", warning)),
    joint.remedy.length > 0 && notice("remedy", "What would fix it:", list(joint.remedy.map(typesetUnits))),
    signed && notice(stale ? "incomplete" : "", stale ? "Stale sign-off. " : "From the checker. ", signed, stale && el("p", null, `Changed since: ${stale}`)),
  ];
}

function drawings(joint, checks) {
  if (!shared(joint.plan)) return null;
  const sections = joint.sections.map(sectionOf);
  const checkOn = (section) => checks.find((check) => check.id === section.check);
  const figure = el("figure", { class: "drawings" });
  const draw = (chosen) => {
    const check = chosen && checkOn(chosen);
    replace(figure,
      sections.length > 1 && el("p", { class: "tabs" }, sections.map((section) => el("button",
        { type: "button", "aria-pressed": String(section === chosen), onclick: () => draw(section) }, checkOn(section)?.title ?? section.check))),
      jointSketch(joint, sections, chosen, check),
      chosen?.stressAt && chosen.paths.length > 0 && [stressChart(chosen, check),
        check && el("figcaption", null, `${check.title}: the stress along its section in ${check.combination}.`)]);
  };
  draw(sections.find((section) => section.check === governingOf(joint)?.id) ?? sections[0]);
  return figure;
}

function checksTable(checks) {
  const meter = (check) => el("span", { class: `meter ${!check.governs ? "advice" : check.exceeded ? "fail" : "pass"}` },
    el("span", { style: `width:${Math.min(100, (100 * Number(check.shown)) / 1.5)}%` }));
  return table(["Check", "Combination", "#Demand", "#Capacity", "#Utilisation"], checks.map((check) => [
    [check.title, !check.governs && " (advice only)", el("small", null, [check.detail, check.clause].filter(Boolean).join("; "))],
    check.combination ?? "–", show(check.demand, check.dimension), show(check.capacity, check.dimension),
    [meter(check), check.exceeded && check.governs ? el("strong", { class: "over" }, check.shown) : check.shown],
  ]), { class: "checks" });
}

const FORCE_DIMENSIONS = ["force", "moment", "moment"];
const FORCE_HEADINGS = ["V", "Mx", "My"].map((name, i) => `#${name} (${unitOf(FORCE_DIMENSIONS[i])})`);
const forceCells = (forces) => forces.map((value, i) => inUnits(value, FORCE_DIMENSIONS[i]).toFixed(1).replace(/^-(?=0\.0$)/, "").replace("-", "−"));
const netForces = (start, combinations, index) => forceCells([0, 1, 2].map((k) => NUMBERS[start + k * combinations.length + index]));
const readFrom = ([, file, rows]) => [...shared(file), /^\d/.test(rows) ? `${/\D/.test(rows) ? "rows" : "row"} ${rows}` : rows].filter(Boolean).join(", ");

function forcesPart({ signs, names, values: [start], trail, opinion }, open) {
  const combinations = shared(names);
  const net = (index) => netForces(start, combinations, index);
  const traced = trail.flatMap(([index, file, rows, below, above]) => [
    [combinations[index], readFrom([index, file, rows]), ...net(index)],
    ...[["column below", below], ["column above", above]].filter(([, end]) => end).map(([name, end]) => ["", name, ...forceCells(end)])]);
  return part("Forces",
    el("p", { class: "aside" }, shared(signs)),
    traced.length > 0 && table(["Governing combination", "Read from", ...FORCE_HEADINGS], traced),
    opinion && table(["Second opinion: plate analysis", "Utilisation", ...FORCE_HEADINGS], [[opinion[1], opinion[0], ...forceCells(opinion.slice(2))]]),
    el("details", { open: open || !traced.length }, el("summary", null, `All combinations (${combinations.length})`),
      table(["Combination", ...FORCE_HEADINGS], combinations.map((name, index) => [name, ...net(index)]))));
}

function jointPlace(joint) {
  const place = joint.at.map((value) => (value / LONG.size).toFixed(2)).join(", ");
  const others = joint.columns.filter((id) => !joint.id.startsWith(id));
  return `Connection ${joint.id}${others.length ? `, with ${others.join(", ")}` : ""}, at (${place}) ${LONG.label}.`;
}

function jointSheet(joint, printing) {
  const checks = joint.checks.map(checkOf);
  const [notes, notChecked] = [shared(joint.notes), shared(joint.notChecked)];
  const exceeded = checks.filter((check) => check.governs && check.exceeded).map((check) => check.combination);
  return el("article", { class: "sheet" },
    jointHeading(joint), notices(joint, printing), drawings(joint, checks),
    checks.length > 0 && part("Checks", checksTable(checks)),
    joint.planes.length > 0 && part("Moment and shear (Song et al., 2012)",
      el("div", { class: "planes" }, joint.planes.map((plane) => planeFigure(plane, shared(joint.forces.names), exceeded))),
      el("p", { class: "aside" }, "Each dot is a combination, red where it governs a failing check. A diagram shows one direction alone, so a joint can fail inside both.")),
    part("Inputs", table(["Input", "Value", "Source"], factsOf(joint), { class: "facts" })),
    joint.forces && forcesPart(joint.forces, printing),
    checks.length > 0 && part("Calculation", checks.map((check, i) => calculation(check, printing || i === joint.governing))),
    notChecked.length > 0 && part("Not checked", list(notChecked.map(([title, reason]) => `${title}: ${reason}`))),
    notes.length > 0 && part("Notes", list(notes)),
    el("p", { class: "aside" }, jointPlace(joint)));
}
