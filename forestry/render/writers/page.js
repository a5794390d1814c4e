// A choice, such as an entry of J̄, leaves its forests alone on the page, with their sum.
// It is made by a click, a tap, Enter or the space bar, and holds until the next one.
for (const explorer of document.querySelectorAll(".explorer")) {
  const forests = [...explorer.querySelectorAll(".forest")];
  const choices = [...explorer.querySelectorAll("[data-forests]")];
  const sum = explorer.querySelector(".sum");
  const back = explorer.querySelector(".back");

  function choose(choice) {
    const numbers = choice ? choice.dataset.forests.split(" ") : [];
    forests.forEach((forest, k) => forest.classList.toggle("chosen", numbers.includes(String(k))));
    choices.forEach((other) => other.setAttribute("aria-pressed", other === choice));
    explorer.classList.toggle("exploring", Boolean(choice));
    sum.replaceChildren(choice ? choice.nextElementSibling.content.cloneNode(true) : "");
    // A long sum would push the forests off the screen, so it comes after them.
    const isLong = sum.offsetHeight > innerHeight / 3;
    sum.classList.toggle("long", isLong);
    // Each of these moves the page as little as it can, and the later ones matter more.
    for (const part of [explorer, isLong ? null : sum, explorer.querySelector(".chosen")]) {
      if (choice && part) part.scrollIntoView({ block: "nearest" });
    }
  }

  for (const choice of choices) choice.addEventListener("click", () => choose(choice));
  back.addEventListener("click", () => choose(null));
  document.addEventListener("keydown", (event) => event.key === "Escape" && choose(null));
  explorer.querySelector("aside").hidden = false;
}
