// The entry point of the MkDocs export, whose theme brings its own search and colours.

document.documentElement.classList.add("js");
whenReady(() => {
  startCard();
  keepCurrent(showAges);
  startChecklists();
});
