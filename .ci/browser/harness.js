// A scratch folder with the data sets, a shell in it, and a reader's moves in Chromium.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const folder = mkdtempSync(join(tmpdir(), "switchid-report-"));
cpSync(new URL("../../datasets", import.meta.url), folder, { recursive: true });
process.on("exit", () => rmSync(folder, { recursive: true }));

export const shell = (command) => execFileSync("bash", ["-c", command], { cwd: folder, encoding: "utf8", stdio: "pipe" });

export const FIT_PUMP = "switchid fit pump_log.csv --time time --inputs speed_rpm --outputs flow_m3h,pressure_bar --modes 2 --model pump.zip --report pump.html";

export const browser = await chromium.launch({ executablePath: shell("command -v chromium").trim(), args: ["--disable-gpu", "--disable-quic"] });

/** Errors and requests beyond the page itself go into `problems`. */
export async function open(file, problems, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1100, height: 1100 }, ...options });
  const url = pathToFileURL(join(folder, file)).href;
  page.on("pageerror", (error) => problems.push(error.stack));
  page.on("console", (message) => problems.push(message.text()));
  page.on("request", (request) => request.url() === url || problems.push(request.url()));
  page.on("dialog", (dialog) => {
    if (dialog.type() !== "beforeunload") problems.push(dialog.message());
    return dialog.accept();
  });
  await page.goto(url);
  return page;
}

export const lane = (page, title) => page.locator(".lane", { has: page.getByRole("heading", { name: title, exact: true }) });

/** The point of a lane that lies at this share of the view. */
export async function point(page, title, share) {
  const plot = lane(page, title).locator(".u-over");
  await plot.evaluate((over) => over.scrollIntoView({ block: "center" }));
  const box = await plot.boundingBox();
  return [box.x + share * box.width, box.y + box.height / 2];
}

export async function drag(page, title, from, to) {
  await page.mouse.move(...(await point(page, title, from)));
  await page.mouse.down();
  await page.mouse.move(...(await point(page, title, to)), { steps: 4 });
  await page.mouse.up();
}

export const choose = (page, text) => page.locator(".switch").getByText(text, { exact: true }).click();

export async function name(page, text) {
  await page.keyboard.insertText(text);
  await page.keyboard.press("Enter");
}

/** Saves the labels where the page's command expects them. */
export async function download(page) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click("#download")]);
  await file.saveAs(join(folder, file.suggestedFilename()));
  return shell("cat labels.csv");
}

/** Labels, in the pump's log, the decoded stretches under these shares of the view. */
export async function adopt(page, names) {
  await choose(page, "Label");
  for (const [share, text] of names) {
    await page.mouse.click(...(await point(page, "Decoded modes", share)));
    await name(page, text);
  }
}
