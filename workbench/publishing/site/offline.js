// The service worker, which keeps the site for when there is no connection. `SITE` lists its files.

const PAGE = self.registration.scope;
const STORE = `morphc ${PAGE} ${SITE.version}`;
const PATIENCE = 3000; // milliseconds to wait for a newer page

self.addEventListener("install", (event) => {
  // The page is asked for anew, since the browser's own copy may be of an earlier site.
  const requests = [new Request("index.html", { cache: "reload" }), ...SITE.files];
  event.waitUntil(caches.open(STORE).then((store) => store.addAll(requests)).then(() => self.skipWaiting()));
});

self.addEventListener("activate", (event) => {
  const isEarlier = (name) => name.startsWith(`morphc ${PAGE} `) && name !== STORE;
  const cleared = caches.keys().then((names) => Promise.all(names.filter(isEarlier).map((name) => caches.delete(name))));
  event.waitUntil(cleared.then(() => self.clients.claim()));
});

self.addEventListener("fetch", (event) => {
  const name = event.request.url.slice(PAGE.length).replace(/[?#].*/s, "");
  if (!event.request.url.startsWith(PAGE)) return;
  if (name === "" || name === "index.html") event.respondWith(newestPage(event.request));
  else if (SITE.files.includes(name)) event.respondWith(stored(name).then((kept) => kept ?? fetch(event.request)));
});

function stored(name) {
  return caches.match(name, { cacheName: STORE });
}

async function newestPage(request) {
  const asked = fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, PATIENCE));
  const fresh = await Promise.race([asked, late]).catch(() => null);
  if (fresh?.ok) return fresh;
  // A host may have redirected index.html, and a page may not be answered with such a response.
  const kept = await stored("index.html");
  return kept ? new Response(kept.body, kept) : asked;
}
