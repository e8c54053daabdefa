// Streamlit puts an open popover at the end of the page, so carry the focus there and back.

let popover = null;
let opener = null;

new MutationObserver(() => {
  const open = document.querySelector("[data-testid=stPopoverBody]");
  if (open === popover) return;
  popover = open;
  const buttons = [...document.querySelectorAll("[data-testid=stPopoverButton]")]; // a rerun may replace them
  if (open) {
    opener = buttons.findIndex((button) => button.getAttribute("aria-expanded") === "true");
    open.tabIndex = -1;
    open.focus({ preventScroll: true });
  } else if (document.activeElement === document.body) buttons[opener]?.focus({ preventScroll: true });
}).observe(document.documentElement, { childList: true, subtree: true });
