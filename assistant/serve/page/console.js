// Greys the screen whenever the board on it may be stale, and reconnects.
// textual.js draws the terminal and opens the websocket; this only watches that socket.
"use strict";

const QUIT = 4000;
// The console's clock ticks each second, so silence means a dead line or a frozen console.
const STALE_MS = 3000;
const DEAD_MS = 20000;
const STARTING_MS = 60000;
const RETRY_MS = 1000;
const PAINTED_BYTES = 1000;
const EDITING_KEYS = { Enter: "\r", Backspace: "\x7f" };
const FUNCTION_KEY = /^\x1b(O[P-S]|\[\d\d~)$/;

let heard = performance.now();
let received = 0;
let over = false;
let typedAhead = "";

function show(state, headline = "", detail = "") {
  document.body.classList.toggle("live", state === "live");
  document.body.classList.toggle("lost", state === "lost");
  document.getElementById("headline").textContent = headline;
  document.getElementById("detail").textContent = detail;
  document.title = state === "lost" ? "NOT LIVE - moveup" : "moveup";
}

function isLive() {
  return document.body.classList.contains("live");
}

function showLost(detail) {
  show("lost", "NOT LIVE: do not trust this board", detail);
}

async function reconnect(reload = true) {
  try {
    const answer = await fetch("/ready", { signal: AbortSignal.timeout(STALE_MS) });
    if (reload && (answer.ok || answer.status === 401)) return location.reload();
    if (answer.status === 429) showLost(`${await answer.text()} Waiting for one to close.`);
  } catch {
    // The server is still away.
  }
  // Each reload starts a process, so a console that cannot start is not tried every second.
  setTimeout(reconnect, reload ? RETRY_MS : 5 * RETRY_MS);
}

function onClose(code) {
  if (over) return;
  over = true;
  if (code === QUIT) {
    show("closed", "The console is closed");
    document.getElementById("choices").hidden = false;
  } else if (received > PAINTED_BYTES) {
    showLost("The connection is lost. Reconnecting.");
    setTimeout(reconnect, RETRY_MS);
  } else {
    showLost("No console could be started. Trying again.");
    reconnect(false);
  }
}

function onOutput(event) {
  if (over || typeof event.data === "string") return;
  heard = performance.now();
  received += event.data.byteLength;
  if (received > PAINTED_BYTES && !isLive()) {
    show("live");
    takeKeyboard();
    if (typedAhead) event.target.send(JSON.stringify(["stdin", typedAhead]));
    typedAhead = "";
  }
}

// A console that is starting loses keys, and a line without its start names fewer companies.
function holdKey(event) {
  const key = event.key.length === 1 ? event.key : EDITING_KEYS[event.key];
  if (over || received > PAINTED_BYTES || !key || event.ctrlKey || event.metaKey) return;
  typedAhead += key;
  event.preventDefault();
  event.stopPropagation();
}

function watch(socket) {
  const silence = performance.now() - heard;
  const started = received > PAINTED_BYTES;
  if (silence > (started ? DEAD_MS : STARTING_MS)) {
    socket.close();
    onClose();
  } else if (started && !over && silence > STALE_MS) {
    showLost("The console has stopped answering.");
  }
}

function takeKeyboard() {
  document.querySelector(".xterm-helper-textarea")?.focus();
}

window.WebSocket = class extends WebSocket {
  constructor(...given) {
    super(...given);
    this.addEventListener("message", onOutput);
    this.addEventListener("close", (event) => onClose(event.code));
    setInterval(() => watch(this), 250);
  }

  // A function key pressed at a greyed screen must not land later, on advice that nobody has
  // seen. Letters do go through, since a line with some missing could name another company.
  send(message) {
    const [kind, keys] = JSON.parse(message);
    const blind = kind === "stdin" && FUNCTION_KEY.test(keys) && !isLive();
    if (this.readyState === this.OPEN && !blind) super.send(message);
  }
};

const openTerminal = window.onload;
window.onload = async () => {
  const terminal = document.getElementById("terminal");
  const asked = Number(new URLSearchParams(location.search).get("fontsize")) || 16;
  terminal.dataset.fontSize = Math.min(Math.max(asked, 8), 60);
  terminal.dataset.sessionWebsocketUrl = `${location.origin.replace("http", "ws")}/ws`;
  // The terminal measures its letters once.
  await document.fonts.load('16px "Roboto Mono"').catch(() => {});
  openTerminal();
  takeKeyboard();
};
window.addEventListener("keydown", holdKey, true);
window.addEventListener("focus", takeKeyboard);
