// The governing calculation on a joint's page: the values that it starts from, then a line for each formula.
//
// Where it is too long, it is set in two columns. If that is not enough, it is cut at its far end from the result.
// Every value that a printed formula reads stays, and so does every unconfirmed rule. The page says what is left out.

const FEWEST_WORKED = 6;
const PLAIN_SYMBOLS = new Set(["fc", "fy", "h", "d", "V", "Mx", "My"]); // the tables above the working explain them
const standardOf = (check) => check.clause.match(/^.*? (?=\d+\.)/)?.[0] ?? ""; // the words before the clause's number
const operandsOf = (step) => step.formula.match(/(?<![\w.])[A-Za-z_]\w*/g) ?? [];

// Counts the steps from the result. Demand and capacity are nearer than the other terms of the utilisation,
// a term that comes to nothing or loses a max or min is further, and a step that nothing reads is there to be seen.
function distances(steps, named, check) {
  const sides = [check.demand, check.capacity].map((value) => inUnits(value, check.dimension));
  const isSide = ({ value }) => sides.some((side) => Math.abs(value / side - 1) < 1e-5);
  const last = steps.at(-1);
  const distance = new Map([[last, 0]]);
  const sided = operandsOf(last).some((name) => named.has(name) && isSide(named.get(name)));
  for (const step of [...steps].reverse()) {
    if (!distance.has(step)) distance.set(step, 2);
    const operands = operandsOf(step).map((name) => named.get(name)).filter(Boolean);
    const winner = /^(max|min)\(/.test(step.formula) && operands.find(({ value }) => Math.abs(value) === Math.abs(step.value));
    for (const operand of operands) {
      const lost = winner && operand !== winner;
      const stride = (step === last && sided && !isSide(operand) ? 3 : 1) + (operand.value === 0 ? 2 : 0) + (lost ? 6 : 0);
      distance.set(operand, Math.min(distance.get(operand) ?? Infinity, distance.get(step) + stride));
    }
  }
  return distance;
}

class Working {
  constructor(check, facts) {
    this.check = check;
    this.steps = stepsOf(check);
    this.named = new Map(this.steps.map((step) => [step.symbol, step]));
    this.sources = new Set(facts.map(([, , source]) => source));
    this.standard = standardOf(check);
    const distance = distances(this.steps, this.named, check);
    const isFormula = (step) => step.formula && !/^[\d.]+$/.test(step.formula) && !this.isCopy(step);
    this.formulas = this.steps.filter((step) => isFormula(step) || step === this.steps.at(-1))
      .reverse().sort((a, b) => distance.get(a) - distance.get(b));
    this.reads = new Map(this.formulas.map((step) => [step, operandsOf(step)]));
    this.rows = new Map(this.formulas.map((step) => [step, this.line(step)]));
    this.cells = new Map();
    this.values = el("div", { class: "values" });
    this.left = el("p", { class: "left-out" });
    this.node = el("section", { class: "working" },
      el("h3", null, `Governing check: ${check.title}`, check.detail && ` (${check.detail})`, `, ${check.clause}`,
        check.combination && `, in ${check.combination}`),
      this.values, el("div", { class: "lines" }, this.steps.map((step) => this.rows.get(step))), this.left);
    this.show(this.formulas.length);
  }

  // Another name for a value that has no formula.
  isCopy(step) {
    const original = this.named.get(step.formula.replace(/^-/, ""));
    return Boolean(original) && (!original.formula || this.isCopy(original));
  }

  // The steps that stand with their values alone, if only this many formulas are worked.
  given(count) {
    const worked = new Set(this.formulas.slice(0, count));
    const read = new Set([...worked].flatMap((step) => this.reads.get(step)));
    for (const step of [...this.steps].reverse()) if (read.has(step.symbol) && this.isCopy(step)) read.add(operandsOf(step)[0]);
    return this.steps.filter((step) => !worked.has(step) && (count === this.formulas.length || read.has(step.symbol) || step.unconfirmed));
  }

  show(count) {
    this.count = count;
    const given = this.given(count);
    this.values.replaceChildren(...given.map((step) => this.value(step)));
    this.formulas.forEach((step, i) => (this.rows.get(step).hidden = i >= count));
    const [unworked, absent] = [given.filter((step) => this.rows.has(step)).length, this.steps.length - count - given.length];
    replace(this.left, count < this.formulas.length && ["No room here for ",
      [unworked && `the working of ${counted(unworked, "value")} marked †`, absent && counted(absent, "earlier step")].filter(Boolean).join(", or for "),
      ": see the appendix of full working."]);
  }

  // Measures, and returns the change that should save this many pixels. Null where nothing more may go.
  shortening(excess, lineHeight) {
    if (!this.node.classList.contains("dense")) return () => this.node.classList.add("dense");
    if (this.count <= FEWEST_WORKED) return null;
    const height = (node) => node.getBoundingClientRect().height;
    const perValue = Math.min(lineHeight / 2, height(this.values) / Math.max(1, this.values.children.length));
    const others = (count) => perValue * this.given(count).length + lineHeight * (count < this.formulas.length);
    let [count, saved] = [this.count, others(this.count)];
    do saved += height(this.rows.get(this.formulas[--count])) / 2;
    while (count > FEWEST_WORKED && saved - others(count) < excess);
    return () => this.show(count);
  }

  showWhole() {
    this.node.classList.remove("dense");
    this.show(this.formulas.length);
  }

  // The heading names the standard, and the table of inputs their sources.
  clause(step) {
    return step.kind === "input" && this.sources.has(step.clause) ? "" : step.clause.replace(this.standard, "");
  }

  value(step) {
    const clause = this.clause(step);
    if (!this.cells.has(step)) {
      const repeated = step.kind === "input" && !clause && !step.unconfirmed && PLAIN_SYMBOLS.has(step.symbol);
      this.cells.set(step, el("p", { class: repeated && "repeated", "data-symbol": step.symbol },
        el("span", { class: "lead" }, symbolOf(step.symbol), this.isCopy(step) && [" = ", formulaOf(step, this.named)],
          ` = ${withUnit(step.value, step.dimension)}${this.rows.has(step) ? "†" : ""}`),
        el("span", { class: "meaning" }, `${step.meaning}${clause && `, ${clause}`} `, step.unconfirmed && unconfirmedMark())));
    }
    return this.cells.get(step);
  }

  line(step) {
    const isLast = step === this.steps.at(-1);
    return el("p", { class: isLast && "result", "data-symbol": step.symbol },
      el("span", { class: "lead meaning" }, `${step.meaning} `, step.unconfirmed && unconfirmedMark()),
      !isLast && [symbolOf(step.symbol), " = "], formulaOf(step, this.named),
      hasOperands(step, this.named) && el("span", { class: "numbers" }, " = ", typeset(step.formula, this.named, numberOf)),
      el("b", null, ` =\u00a0${isLast ? this.check.shown : withUnit(step.value, step.dimension)}`),
      step.clause && el("cite", null, this.clause(step)));
  }
}
