// One joint on one page, to sign.

const PAPER_SKETCH = { width: 308, height: 164, margin: 20, stress: 12 };
const entry = (heading, text, kind) => el("div", { class: kind }, el("small", null, heading), text || "\u00a0");

function titleBlock(...heading) {
  return el("header", { class: "title-block" },
    el("div", { class: "entries" }, DATA.titleBlock.map(([name, text]) => entry(name, text))), el("div", { class: "subject" }, heading));
}

const signatures = () => el("div", { class: "signatures entries" }, ["Prepared by", "Date", "Checked by", "Date", "Verdict"].map((name) => entry(name)));

// Inputs that have one source stand together, under it.
function inputsBySource(facts) {
  const sources = new Map(facts.map(([, , source]) => [source, facts.filter((fact) => fact[2] === source)]));
  return el("section", { class: "inputs" }, el("h3", null, "Inputs and their sources"),
    [...sources].map(([source, rows]) => el("div", null, rows.length > 1 && el("cite", null, source),
      rows.map(([label, value]) => el("p", null, el("span", { class: "lead" }, label), el("b", null, value),
        rows.length === 1 && source && [" ", el("span", { class: "meaning" }, `\u2002${source}`)])))));
}

// A check may take other forces than the joint's: at a wall what crosses its section, and round a group the sum.
function paperForces({ signs, names, values: [start], trail, opinion }, governing) {
  const combinations = shared(names);
  const index = combinations.indexOf(governing?.combination);
  const traced = trail.find(([place]) => place === index);
  const steps = index >= 0 ? stepsOf(governing) : [];
  const taken = ["V", "Mx", "My"].map((name, k) => steps.find(({ symbol }) => symbol === name)?.value * DATA.units[FORCE_DIMENSIONS[k]][1]);
  const near = steps.find(({ symbol }) => symbol.startsWith("V_near"))?.value * DATA.units.force[1];
  if (near > Math.abs(taken[0])) taken[0] = Math.sign(taken[0]) * near;
  const rows = [
    index >= 0 && [[governing.combination, el("span", { class: "meaning" }, combinations.length > 1 && `, one of ${combinations.length}`, traced && `: ${readFrom(traced)}`)],
      ...netForces(start, combinations, index)],
    Math.abs(taken[0] / NUMBERS[start + index] - 1) > 1e-4 && ["Taken by the governing check", ...forceCells(taken).map((cell) => cell.replace("NaN", ""))],
    opinion && [[`Second opinion, ${opinion[1]}`, el("span", { class: "meaning" }, ": plate analysis, utilisation "), el("b", null, opinion[0])], ...forceCells(opinion.slice(2))],
  ].filter(Boolean);
  return rows.length > 0 && [table(["Forces", ...FORCE_HEADINGS], rows, { class: "forces" }),
    el("p", { class: "meaning" }, shared(signs))];
}

function paperChecks(checks) {
  const standard = standardOf(checks[0]);
  return table(["Check", `${standard}clause`, "Combination", "#Demand", "#Capacity", "#Utilisation"], checks.map((check) => [
    [check.title, check.detail && ` (${check.detail})`, !check.governs && ", advice only", stepsOf(check).some((step) => step.unconfirmed) && [" ", unconfirmedMark()]],
    check.clause.replace(standard, ""), check.combination ?? "–", show(check.demand, check.dimension), show(check.capacity, check.dimension),
    el("b", { class: check.exceeded && check.governs && "over" }, check.shown),
  ]), { class: "checks" });
}

function paperRemarks(joint) {
  const remark = (heading, sentences) => sentences.length > 0 && el("p", { class: "remark" }, el("strong", null, heading), sentences.join(" "));
  const others = DATA.warnings - shared(joint.warnings).length;
  return [
    remark("Not checked. ", shared(joint.notChecked).map(([title, reason]) => `${title}: ${reason}`)),
    remark("Notes. ", shared(joint.notes)),
    remark("On the whole run. ", [...DATA.caveats, ...others ? [`The summary has ${counted(others, "further warning")}.`] : []]),
  ];
}

function jointPage(joint) {
  const [checks, facts, governing] = [joint.checks.map(checkOf), factsOf(joint), governingOf(joint)];
  const sections = joint.sections.map(sectionOf);
  const chosen = sections.find((section) => section.check === governing?.id) ?? sections[0];
  const check = checks.find(({ id }) => id === chosen?.check);
  const working = governing && new Working(governing, facts);
  const body = el("div", { class: "body" },
    el("div", { class: "halves" },
      el("figure", null, shared(joint.plan) ? jointSketch(joint, sections, chosen, check, PAPER_SKETCH) : "This joint has no plan to draw."),
      el("div", null, inputsBySource(facts), joint.forces && paperForces(joint.forces, governing))),
    working?.node, checks.length > 0 && paperChecks(checks),
    el("section", { class: "remarks" }, notices(joint, true), paperRemarks(joint)));
  const node = el("article", { class: "paper joint-page", "data-mark": joint.mark },
    titleBlock(jointHeading(joint)), body,
    el("div", { class: "foot" }, signatures(), el("p", { class: "meaning" }, `${jointPlace(joint)} ${DATA.madeBy}`)));
  return { node, working };
}

// All pages are measured, and then all are changed, so that the browser lays them out only a few times.
// A page that still has too much runs on to another, under the same title block, with its calculation whole.
function fitPages(pages) {
  const [room, line] = ["minHeight", "lineHeight"].map((name) => pages.length && parseFloat(getComputedStyle(pages[0].node)[name]));
  while (pages.length > 0) {
    const cuts = pages.map((page) => [page, page.node.getBoundingClientRect().height - room]).filter(([, excess]) => excess > 0.1)
      .map(([page, excess]) => [page, page.working?.shortening(excess, line)]);
    for (const [{ node, working }, shorten] of cuts) {
      if (shorten) shorten();
      else working?.showWhole();
      node.classList.toggle("runs-on", !shorten);
    }
    pages = cuts.filter(([, shorten]) => shorten).map(([page]) => page);
  }
}
