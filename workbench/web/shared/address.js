// The page's state, kept in its address, so that reload, Back and a pasted link all lead to it.

const TYPING_REST = 1000; // milliseconds, after which what was typed counts as a step of its own
let lastTyped = { name: "", value: "", time: 0 };

export function address() {
  return new URLSearchParams(location.hash.slice(1));
}

/** The address of some values. Those that are null are left out. */
export function link(values) {
  return `#${new URLSearchParams(Object.entries(values).filter(([, value]) => value !== null))}`;
}

/** Store a state without showing it anew: as a step that Back undoes, or in place of the last. */
export function remember(values, isStep) {
  endTyping();
  if (link(values) === location.hash) return;
  try {
    history[isStep ? "pushState" : "replaceState"](null, "", link(values));
  } catch {
    // Safari refuses more than a few changes a second. The next will catch up.
  }
}

/** Store a state after an edit of the field `name`. The letters of one word make one step. */
export function rememberTyped(values, name) {
  const [before, value, time] = [lastTyped.value, values[name], performance.now()];
  // An input method may change the last letter as it goes.
  const isMended = before.startsWith(value) || (before.length > 1 && value.startsWith(before.slice(0, -1)));
  const goesOn = value.startsWith(before) || (isMended && time - lastTyped.time < TYPING_REST);
  remember(values, name !== lastTyped.name || !goesOn);
  lastTyped = { name, value, time };
}

/** The next edit will begin a new step. */
export function endTyping() {
  lastTyped = { name: "", value: "", time: 0 };
}

/** Call `show` whenever the visitor goes to another address of this page. */
export function onAddressChange(show) {
  addEventListener("hashchange", () => {
    endTyping();
    show();
  });
}
