// Uses the page as a person would, and leaves what it saw in a comment.
(() => {
  const all = selector => [...document.querySelectorAll(selector)];
  const texts = selector => all(selector).map(element => element.textContent);
  const click = element => element.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  const box = element => element.getBoundingClientRect();
  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const inView = (pane, selector) => all(selector).some(element => overlap(box(element), box(document.getElementById(pane))));

  const look = () => ({
    analysis: texts("#analyses [aria-pressed=true]").join(),
    line: Number(all(".line.chosen")[0].dataset.line),
    inView: inView("source", ".line.chosen") && inView("graph", ".block text.chosen"),
    before: texts("#facts .before .fact"),
    change: texts("#facts .change span"),
    litLines: all(".line.lit").map(line => Number(line.dataset.line)),
    litBlocks: texts(".block.lit text:first-of-type tspan").map(Number),
    litEdges: all(".edge.lit").length,
    notes: texts(".event span:last-child"),
    fits: box(all("#graph svg")[0]).height <= box(all("#drawing")[0]).height && box(all("#graph svg")[0]).width <= box(all("#drawing")[0]).width,
  });

  const boxes = all(".block rect, .signpost rect").map(box), labels = all(".edge .label").map(box);
  const seen = {
    title: document.title,
    source: all(".line").map(line => line.children[1].textContent + line.children[2].textContent),
    indents: all(".line .code").map(code => Math.round(box(code).left - box(all(".line .code")[0]).left)),
    blocks: all(".block").length,
    rowHeight: Math.min(...all(".block text").map(text => box(text).height)),
    overlaps: boxes.filter((a, i) => boxes.slice(0, i).some(b => overlap(a, b))).length,
    crowded: labels.filter((a, i) => i > 0 && overlap(a, labels[i - 1])).length,
    overflows: all(".block text").filter(text => box(text).right > box(text.parentNode.firstChild).right).length,
    foreign: all("img, iframe, link, [src], [href], [onerror]").length + performance.getEntriesByType("resource").length,
    views: [look()],
  };
  for (const [selector, text] of window.clicks) {
    click(all(selector).find(element => element.textContent.startsWith(text)));
    seen.views.push(look());
  }
  seen.errors = window.errors;
  document.body.append(document.createComment("seen " + encodeURIComponent(JSON.stringify(seen))));
})();
