// The README's picture: the pump's report after one round of labelling.
import { FIT_PUMP, adopt, browser, download, open, point, shell } from "./harness.js";

shell(FIT_PUMP);
const first = await open("pump.html", []);
await adopt(first, [[0.2, "normal"], [0.33, "bypass open"], [0.4, "normal"], [0.9, "bypass open"]]);
await download(first);
shell(await first.textContent("#command"));
const page = await open("pump.html", []);
const [x, y] = await point(page, "flow_m3h", 0.33);
const scrolled = await page.evaluate(() => scrollY);
await page.evaluate(() => scrollTo(0, 0));
await page.mouse.move(x, y + scrolled);
const { y: top, height } = await page.locator(".lane", { hasText: "pressure_bar" }).boundingBox();
await page.screenshot({ path: process.argv[2], clip: { x: 0, y: 0, width: 1100, height: Math.min(1100, top + height + 2) } });
await browser.close();
