// While the pointer is over a name, marks every other use of it on the page.
/* global document */
for (const [type, isOn] of [
  ["mouseover", true],
  ["mouseout", false],
]) {
  document.addEventListener(type, ({ target }) => {
    const name = target.closest?.(".Agda a[href]");
    if (!name) return;
    for (const link of document.querySelectorAll(".Agda a[href]"))
      if (link.href === name.href) link.classList.toggle("hover-highlight", isOn);
  });
}
