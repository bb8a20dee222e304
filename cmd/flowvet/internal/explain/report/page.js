"use strict";

const byId = id => document.getElementById(id);
const { report, drawings, rowHeight, padding } = JSON.parse(byId("data").textContent);
const margin = 24, labelWidth = 44, changesBesideALine = 40, legibleScale = 0.5;

// What is chosen, and the elements that show the chosen function.
const state = { fn: null, drawing: null, analysis: null, line: 0, finding: null, scale: 1 };
const shown = { lines: new Map(), blocks: [], edges: [], svg: null };

// Children that are strings become text nodes, so source code never becomes markup.
function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name === "onclick") node.onclick = value;
    else node.setAttribute(name, value);
  }
  for (const child of children.flat()) node.append(child);
  return node;
}
const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes, ...children) => fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function show(id, children) {
  byId(id).replaceChildren();
  fill(byId(id), {}, children);
}

const allRows = () => state.fn.blocks.flatMap((b, block) => b.rows.map((row, index) => ({ ...row, block, index })));

// rowsOn returns the rows that start on a line, or else those that run on to it.
function rowsOn(line) {
  const covering = allRows().filter(row => row.line <= line && line <= row.endLine);
  const starting = covering.filter(row => row.line === line);
  return starting.length ? starting : covering;
}

// The source.

function drawSource() {
  const reported = new Set(state.fn.findings.map(f => f.line));
  shown.lines = new Map(state.fn.source.map((text, i) => {
    const line = state.fn.line + i, code = text.trimStart();
    return [line, html("div", { class: reported.has(line) ? "line reported" : "line", "data-line": line, onclick: () => chooseLine(line) },
      html("span", { class: "number" }, String(line)), html("span", {}, text.slice(0, text.length - code.length)),
      html("span", { class: "code" }, code), html("span", { class: "changes" }))];
  }));
  show("source", [...shown.lines.values()]);
}

function signed([added, removed], limit) {
  const operand = fact => /[ +-]/.test(fact) ? `(${fact})` : fact;
  return [...factsOf(added).slice(0, limit).map(fact => html("span", { class: "added" }, "+" + operand(fact))),
    ...factsOf(removed).slice(0, limit).map(fact => html("span", { class: "removed" }, "−" + operand(fact)))];
}

// drawChanges puts as many of each line's changes beside it as fit. The facts panel has them all.
function drawChanges() {
  const rows = new Map([...shown.lines.keys()].map(line => [line, []]));
  for (const row of allRows()) rows.get(row.line)?.push(row);
  for (const [line, element] of shown.lines) {
    const blocks = rows.get(line).map(row => state.analysis.blocks[row.block]);
    const changes = rows.get(line).flatMap((row, i) => signed(blocks[i].rows[row.index], changesBesideALine));
    element.lastChild.replaceChildren(...changes);
    element.classList.toggle("unreachable", blocks.length > 0 && blocks.every(b => b.unreachable));
  }
  shown.blocks.forEach((element, i) => element.classList.toggle("unreachable", !!state.analysis.blocks[i].unreachable));
}

// The graph.

function drawBlock(box, index) {
  const rows = state.fn.blocks[index].rows;
  return svg("g", { class: "block", "data-block": index, transform: `translate(${box.x} ${box.y})` },
    svg("rect", { width: box.width, height: box.height, rx: 4 }),
    box.rows.map((text, i) => {
      const number = String(rows[i].line);
      return svg("text", { x: padding, y: (i + 1) * rowHeight, onclick: () => chooseLine(rows[i].line, index) },
        svg("tspan", {}, number), text.slice(number.length), svg("title", {}, rows[i].text));
    }));
}

function straight(from, to) {
  const start = [from.x + from.width / 2, from.y + from.height], tip = [to.x + to.width / 2, to.y], end = [tip[0], tip[1] - 7];
  return [start, start, end, end, tip];
}

function drawSignpost(box) {
  return svg("g", { class: "signpost", transform: `translate(${box.x} ${box.y})` },
    svg("rect", { width: box.width, height: box.height, rx: box.height / 2 }), svg("text", { x: box.width / 2, y: rowHeight }, box.rows));
}

function drawEdge(from, edge, arrow) {
  const end = state.drawing.boxes[arrow.box], points = arrow.curve ?? straight(state.drawing.boxes[from], end);
  const [base, tip] = points.slice(-2), across = [(tip[1] - base[1]) / 2, (base[0] - tip[0]) / 2];
  const path = svg("path", { d: `M${points[0]}C${points.slice(1, -1).join(" ")}` });
  const element = svg("g", { class: arrow.box <= from ? "edge back" : "edge", onclick: () => follow(from, edge.to) },
    path, svg("path", { class: "target", d: path.getAttribute("d") }),
    svg("polygon", { points: [tip, [base[0] + across[0], base[1] + across[1]], [base[0] - across[0], base[1] - across[1]]].join(" ") }));
  if (arrow.box !== edge.to) element.append(drawSignpost(end));
  if (edge.label) {
    const length = path.getTotalLength(), at = path.getPointAtLength(Math.min(length / 2, 36));
    element.append(svg("text", { class: "label", x: at.x, y: at.y + 3 }, edge.label));
  }
  return { from, to: edge.to, element };
}

// partLabels moves the labels of a branch's two edges to their outer sides, if they are too close to be centred.
function partLabels(edges) {
  const x = label => Number(label.getAttribute("x")), y = label => Number(label.getAttribute("y"));
  const [left, right] = edges.flatMap(edge => edge.element.querySelector(".label") ?? []).sort((a, b) => x(a) - x(b));
  if (!right || Math.abs(y(left) - y(right)) > rowHeight || x(right) - x(left) > labelWidth) return;
  fill(left, { x: x(left) - 3, class: "label left" }, []);
  fill(right, { x: x(right) + 3, class: "label right" }, []);
}

// follow goes to the block that an edge leads to, or from there back along it.
function follow(from, to) {
  const block = shown.blocks[to].classList.contains("chosen") ? from : to;
  const row = state.fn.blocks[block].rows.at(block === to ? 0 : -1);
  if (row) chooseLine(row.line, block);
}

function drawGraph() {
  const { width, height, boxes } = state.drawing;
  shown.blocks = state.fn.blocks.map((_, i) => drawBlock(boxes[i], i));
  shown.edges = state.fn.blocks.flatMap((b, from) => {
    const edges = b.edges.map((edge, i) => drawEdge(from, edge, boxes[from].arrows[i]));
    partLabels(edges);
    return edges;
  });
  shown.svg = svg("svg", { viewBox: `${-margin} ${-margin} ${width + 2 * margin} ${height + 2 * margin}` },
    shown.blocks, shown.edges.map(edge => edge.element));
  show("graph", [shown.svg]);
  zoomToSuit();
}

// zoomToSuit shows all of the graph if that leaves it easy to read.
const zoomToSuit = () => zoom(fitting() >= 0.7 ? Math.min(fitting(), 1) : 1);

function fitting() {
  const pane = byId("drawing");
  return Math.min(pane.clientWidth / (state.drawing.width + 2 * margin), pane.clientHeight / (state.drawing.height + 2 * margin));
}

// zoom keeps the middle of the pane where it is.
function zoom(scale) {
  const pane = byId("graph"), next = Math.min(Math.max(scale, Math.min(fitting(), legibleScale)), 2), factor = next / state.scale;
  const x = (pane.scrollLeft + pane.clientWidth / 2) * factor, y = (pane.scrollTop + pane.clientHeight / 2) * factor;
  state.scale = next;
  shown.svg.setAttribute("width", Math.floor((state.drawing.width + 2 * margin) * next));
  shown.svg.setAttribute("height", Math.floor((state.drawing.height + 2 * margin) * next));
  pane.scrollTo(x - pane.clientWidth / 2, y - pane.clientHeight / 2);
}

// reveal scrolls an element to the middle of its pane, unless it is in view.
function reveal(pane, element, sideways) {
  const outer = pane.getBoundingClientRect(), inner = element.getBoundingClientRect();
  const hidden = inner.top < outer.top || inner.bottom > outer.top + pane.clientHeight ||
    sideways && (inner.left < outer.left || inner.right > outer.left + pane.clientWidth);
  if (hidden) {
    pane.scrollBy(sideways ? (inner.left + inner.right - outer.left - outer.right) / 2 : 0, (inner.top + inner.bottom - outer.top - outer.bottom) / 2);
  }
}

// The panels.

// A fact about x is spelled x, x?, x:12 or x = 3.
function isSubject(fact) {
  const subject = state.finding?.subject;
  return !!subject && fact.startsWith(subject) && /^($|[?:]| !?= )/.test(fact.slice(subject.length));
}

function factList(label, facts) {
  return [html("dt", {}, label), html("dd", { class: label },
    facts.length ? facts.map(fact => html("span", { class: isSubject(fact) ? "fact subject" : "fact" }, fact)) : html("span", { class: "faint" }, "none"))];
}

// factsOf builds a set from the empty one, by the edits that lead to it.
function factsOf(index) {
  const edits = [];
  for (; index; index = edits.at(-1).base) edits.push(state.analysis.sets[index]);
  const facts = [];
  for (const { drop = [], at = [], add } of edits.reverse()) {
    for (const [from, to] of [...drop].reverse()) facts.splice(from, to - from);
    at.forEach((i, j) => facts.splice(i, 0, add[j]));
  }
  return facts;
}

function rowFacts(row) {
  const block = state.analysis.blocks[row.block], facts = block.rows[row.index], changes = signed(facts);
  if (block.unreachable) return [html("h3", {}, row.text), html("p", {}, "This never runs.")];
  return [html("h3", {}, row.text), html("dl", {},
    changes.length ? [html("dt", {}, "change"), html("dd", { class: "change" }, changes)] : [],
    factList("before", factsOf(block.sets[row.index])),
    factList("after", factsOf(block.sets[row.index + 1])))];
}

const lineButton = line => html("button", { onclick: () => chooseLine(line) }, String(line));

function chainFacts(chain) {
  const uses = factsOf(chain.uses).map(Number);
  const readers = uses.length ? ["is read on ", ...uses.flatMap(line => [lineButton(line), " "])] : ["is not read in this graph. "];
  return html("p", { class: "chain" }, html("code", {}, chain.definition), " ", readers, chain.elsewhere ? "Other code may read it." : "");
}

function drawFacts() {
  const { name, legend, backward, peak, chains = [] } = state.analysis, rows = rowsOn(state.line);
  show("facts", [
    html("h2", {}, `Line ${state.line}: ${name}`),
    rows.length ? rows.flatMap(rowFacts) : html("p", {}, "This line has no code with facts of its own."),
    chains.filter(chain => chain.line === state.line).map(chainFacts),
    peak?.variables.length ? html("p", {}, `Most variables live at once: ${peak.variables.length}, on line `, lineButton(peak.line)) : [],
    html("p", { class: "faint" }, legend, backward ? " Facts flow backward: + holds before a line and not after it." : ""),
  ]);
}

function evidence(finding) {
  return [...finding.evidence.flatMap(section => [
    html("h3", {}, section.title),
    ...section.events.map((event, i) => {
      const again = section.events[i - 1]?.line === event.line;
      return html("div", { class: "event", onclick: () => chooseLine(event.line) },
        html("span", { class: "number" }, again ? "" : String(event.line)), html("code", {}, again ? "" : event.source), html("span", {}, event.note));
    }),
  ]), html("p", {}, finding.conclusion ?? "")];
}

function drawFindings() {
  const { findings, withheld } = state.fn;
  show("findings", [
    html("h2", {}, findings.length ? "Findings" : "No findings"),
    findings.map(finding => html("div", { class: "finding" },
      html("button", { "aria-expanded": finding === state.finding, onclick: () => chooseFinding(finding === state.finding ? null : finding) },
        `${finding.line}: ${finding.message} `, html("span", { class: "faint" }, `(${finding.check}${finding.suspect ? ", with -suspect" : finding.strict ? ", with -strict" : ""})`)),
      finding === state.finding ? evidence(finding) : [])),
    withheld ? html("p", { class: "faint" }, `-strict adds ${withheld}.`) : [],
  ]);
}

// Choosing.

function chooseLine(line, block) {
  if (!shown.lines.has(line)) return;
  state.line = line;
  const rows = rowsOn(line), blocks = new Set(rows.map(row => row.block));
  for (const [number, element] of shown.lines) element.classList.toggle("chosen", number === line);
  shown.blocks.forEach((element, i) => {
    element.classList.toggle("chosen", blocks.has(i));
    element.querySelectorAll("text").forEach((text, j) => text.classList.toggle("chosen", rows.some(row => row.block === i && row.index === j)));
  });
  for (const edge of shown.edges) edge.element.classList.toggle("chosen", blocks.has(edge.from) || blocks.has(edge.to));
  drawFacts();
  reveal(byId("source"), shown.lines.get(line), false);
  const row = rows.find(row => row.block === block) ?? rows[0];
  if (!row) return;
  if (state.scale < legibleScale) zoom(1);
  reveal(byId("graph"), shown.blocks[row.block].querySelectorAll("text")[row.index], true);
}

function chooseFinding(finding) {
  state.finding = finding;
  const sections = finding?.evidence ?? [], paths = sections.filter(section => section.path);
  const lines = new Set((paths.length ? paths : sections).flatMap(section => section.events.map(event => event.line)));
  const blocks = new Set(paths.flatMap(section => section.path));
  const edges = new Set(paths.flatMap(({ path }) => path.slice(1).map((to, i) => `${path[i]} ${to}`)));
  for (const [line, element] of shown.lines) element.classList.toggle("lit", lines.has(line));
  shown.blocks.forEach((element, i) => element.classList.toggle("lit", blocks.has(i)));
  for (const edge of shown.edges) edge.element.classList.toggle("lit", edges.has(`${edge.from} ${edge.to}`));
  const panel = byId("findings"), focused = panel.contains(document.activeElement);
  drawFindings();
  if (!finding) return;
  chooseLine(finding.line);
  const open = panel.querySelector("[aria-expanded=true]");
  if (focused) open.focus({ preventScroll: true });
  if (finding !== state.fn.findings[0]) panel.scrollBy(0, open.getBoundingClientRect().top - panel.getBoundingClientRect().top - 4);
}

function chooseAnalysis(name) {
  state.analysis = state.fn.analyses.find(analysis => analysis.name === name);
  for (const button of byId("analyses").children) button.setAttribute("aria-pressed", button.textContent === name);
  drawChanges();
  drawFacts();
}

function chooseFunction(index) {
  const fn = report.functions[index], finding = fn.findings.find(f => f.selected) ?? null;
  Object.assign(state, { fn, drawing: drawings[index], line: fn.line });
  byId("name").textContent = fn.name;
  byId("file").textContent = `${fn.file}:${fn.line}`;
  byId("functions").selectedIndex = index;
  drawSource();
  drawGraph();
  chooseAnalysis(state.analysis?.name || report.analysis || finding?.analysis || "live");
  chooseFinding(finding);
  if (!finding) chooseLine(shown.lines.has(report.line) ? report.line : fn.line);
}

function listen() {
  const pane = byId("graph");
  byId("functions").onchange = event => chooseFunction(event.target.selectedIndex);
  window.onresize = () => {
    zoomToSuit();
    chooseLine(state.line);
  };
  byId("zoom-in").onclick = () => zoom(state.scale * 1.3);
  byId("zoom-out").onclick = () => zoom(state.scale / 1.3);
  byId("zoom-fit").onclick = () => zoom(Math.min(fitting(), 1));
  pane.onmousemove = event => { if (event.buttons === 1 && event.target !== pane) pane.scrollBy(-event.movementX, -event.movementY); };
  pane.addEventListener("wheel", event => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(state.scale * (event.deltaY < 0 ? 1.1 : 1 / 1.1));
  }, { passive: false });
  byId("source").onkeydown = event => {
    const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!step) return;
    event.preventDefault();
    chooseLine(state.line + step);
  };
}

show("functions", report.functions.map(fn => html("option", {}, `${fn.name}, line ${fn.line}`)));
byId("functions").hidden = report.functions.length === 1;
show("analyses", report.functions[0].analyses.map(({ name }) => html("button", { onclick: () => chooseAnalysis(name) }, name)));
listen();
chooseFunction(Math.max(report.functions.findIndex(fn => fn.findings.some(f => f.selected)), 0));
