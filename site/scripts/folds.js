// On a phone, the fireground's less urgent parts start folded, unless the address leads into one.

const PHONE_WIDTHS = "(max-width: 55.99rem)";

/** @param {string} fragment */
function unfoldPlace(fragment) {
  const place = document.getElementById(fragment.slice(1));
  place?.closest("details.fold")?.setAttribute("open", "");
}

/** @param {boolean} isPhone */
function foldForWidth(isPhone) {
  for (const fold of findAll("details.fold")) {
    const hasOpenForm = findOne("details[open]", fold) !== null;
    fold.toggleAttribute("open", !isPhone || hasOpenForm);
  }
  unfoldPlace(location.hash);
}

function startFolds() {
  const phone = matchMedia(PHONE_WIDTHS);
  foldForWidth(phone.matches);
  phone.addEventListener("change", () => foldForWidth(phone.matches));
}

whenReady(startFolds);
