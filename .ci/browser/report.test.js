// Uses reports as a reader does, and runs the commands that they show.
import assert from "node:assert/strict";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { FIT_PUMP, adopt, browser, choose, download, drag, folder, lane, name, open, point, shell } from "./harness.js";

const MARKUP = "</script><img src=x onerror=alert(1)>";
const modeNames = (model) => JSON.parse(shell(`switchid describe ${model} --json`)).modes.map((mode) => mode.name).sort();
const write = (file, header, rows, line) => writeFileSync(join(folder, file), `${header}\n${Array.from({ length: rows }, (_, row) => line(row)).join("\n")}\n`);
const noise = (seed) => ((Math.sin(seed * 12.9898) * 43758.5453) % 1) / 10;

/** Runs a check whose pages must log nothing and load nothing. */
function check(title, body) {
  return test(title, async () => {
    const problems = [];
    await body((file, options) => open(file, problems, options));
    assert.deepEqual(problems, []);
  });
}

/** The shares of a lane's width at which something solid is drawn, at this share of its height. */
function inked(page, title, level) {
  return lane(page, title).evaluate((box, share) => {
    const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = box.querySelector(".u-over");
    // Reading the page's own canvas twice would make Chromium log advice.
    const canvas = box.querySelector("canvas");
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const { data } = copy.getImageData(offsetLeft, offsetTop + share * offsetHeight, offsetWidth, 1);
    return [...Array(offsetWidth).keys()].filter((x) => data[4 * x + 3] > 110).map((x) => x / offsetWidth);
  }, level);
}

shell(FIT_PUMP);

await check("zoom and hover move all lanes, and show the file's own times and values", async (visit) => {
  const page = await visit("pump.html");
  await drag(page, "flow_m3h", 0.2, 0.3);
  assert.match(await page.textContent("#place"), /^15[01] rows$/);
  await page.mouse.move(...(await point(page, "speed_rpm", 0.5)));
  const [, time, row] = (await page.textContent("#place")).match(/^(.*) · row (\d+)$/);
  assert.ok(Math.abs(row - 375) <= 1);
  const [stamp, speed, flow] = shell(`sed -n ${Number(row) + 2}p pump_log.csv`).split(",");
  const readout = (title) => lane(page, title).locator(".readout").textContent();
  assert.equal(time, stamp);
  assert.equal(await readout("speed_rpm"), speed);
  assert.ok((await readout("flow_m3h")).startsWith(`measured ${Number(flow)} · prediction `));
  const cursors = await page.locator(".lane .u-cursor-x").evaluateAll((lines) => lines.map((line) => line.getBoundingClientRect().left));
  assert.ok(cursors.length > 6 && new Set(cursors).size === 1);

  await choose(page, "Simulation");
  await page.mouse.move(...(await point(page, "speed_rpm", 0.5)));
  const simulated = shell(`switchid simulate pump.zip pump_log.csv --out - | sed -n '1p;${Number(row) + 2}p'`).split("\n").map((line) => line.split(","));
  const shown = (await readout("flow_m3h")).match(/simulation (\S+)/)[1];
  assert.ok(Math.abs(shown - simulated[1][simulated[0].indexOf("flow_m3h")]) < 0.01);
  await page.click("#reset");
  assert.equal(await page.textContent("#place"), "1,500 rows");
});

await check("the verdict and the tables need no scripts", async (visit) => {
  const page = await visit("pump.html", { javaScriptEnabled: false });
  assert.match(await page.innerText("#verdict"), /Good on its training rows.*beats the last value/s);
  assert.match(await page.innerText("#scores"), /prediction\s+flow_m3h\s+last value/);
  assert.ok(await page.isHidden("#explorer"));
});

await check("a finger labels on a narrow screen", async (visit) => {
  const page = await visit("pump.html", { viewport: { width: 380, height: 800 }, hasTouch: true });
  await choose(page, "Label");
  const touch = await page.context().newCDPSession(page);
  for (const [type, share] of [["touchStart", 0.2], ["touchMove", 0.3], ["touchMove", 0.4]]) {
    const [x, y] = await point(page, "flow_m3h", share);
    await touch.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x, y }] });
  }
  await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await name(page, "touched");
  assert.match(await download(page), /^0,(29|30)\d,(59|60)\d,"touched"$/m);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
});

await check("labels survive a reload, train a model, and come back in its report", async (visit) => {
  const odd = '=by-pass, "open"';
  const page = await visit("pump.html");
  await adopt(page, [[0.33, odd]]);
  await drag(page, "flow_m3h", 0.16, 0.28);
  await name(page, "total");
  await page.reload();
  const first = await download(page);
  assert.match(first, /^recording,start_row,end_row,name\n0,2(39|40),4(19|20),"total"\n0,\d+,\d+,"'=by-pass, ""open"""\n$/);
  assert.match(await page.textContent("#command"), /--labels labels.csv --modes 2$/);
  shell(await page.textContent("#command"));
  assert.deepEqual(modeNames("pump.zip"), [odd, "total"]);

  await page.reload();
  assert.equal(await download(page), first);
  await choose(page, "Label");
  await page.fill("#start", "300");
  await page.fill("#end", "359");
  await page.fill("#name", "n/a");
  await page.click("#add");
  assert.equal(await page.textContent("#label-count"), "2 labelled stretches");
  await page.fill("#name", MARKUP);
  await page.click("#add");
  assert.match(await download(page), /,299,"total"\n0,300,359,".*"\n0,360,/);
  shell(`${await page.textContent("#command")} --restarts 1 --iterations 2 --hidden none`);
  assert.deepEqual(modeNames("pump.zip"), [MARKUP, odd, "total"]);
  await page.reload();
  assert.ok((await page.innerText("#label-list")).includes(MARKUP));
  await page.getByRole("button", { name: "Delete" }).first().click();
  assert.equal(await page.textContent("#label-count"), "3 labelled stretches");
  await page.click("#undo");
  assert.equal(await page.textContent("#label-count"), "4 labelled stretches");
});

await check("labels count resampled rows, and --from stays only while they are its modes", async (visit) => {
  const fit = "switchid fit pump_log.csv --time time --resample 30 --inputs speed_rpm --outputs flow_m3h --restarts 1 --iterations 2";
  const label = async (page, start, end, text) => {
    await choose(page, "Label");
    for (const [id, value] of Object.entries({ start, end, name: text })) await page.fill(`#${id}`, String(value));
    await page.click("#add");
  };
  const refit = async (page) => {
    await download(page);
    return shell(`${await page.textContent("#command")} 2>&1`);
  };
  shell(`${fit} --model even.zip --report even.html`);
  const even = await visit("even.html");
  await label(even, 80, 139, "shut");
  await label(even, 450, 499, "open");
  assert.match(await refit(even), /known in 110 of 500 rows/);
  await even.reload();
  assert.match(await even.innerText("#label-list"), /09:45:00 to .*10:09:30 · rows 450 to 499/);

  shell(`${fit} --from even.zip --model on.zip --report on.html`);
  const page = await visit("on.html");
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await label(page, 80, 139, "shut");
  assert.match(await page.textContent("#command"), / --from even.zip /);
  assert.match(await download(page), /^0,80,139,1,"shut"$/m);
  assert.match(await refit(page), /known in 60 of 500 rows/);
  await label(page, 450, 499, "open");
  await label(page, 0, 29, "cold");
  assert.match(await page.textContent("#refit-note"), /starts afresh/);
  await refit(page);
  assert.deepEqual(modeNames("on.zip"), ["cold", "open", "shut"]);
});

await check("a row of units reaches the lanes as text, and a gap in time is warned of", async (visit) => {
  write("units.csv", "time,u,y\ns,V,<i>A", 200, (row) => [row < 100 ? row : row + 900, row % 7, noise(row)]);
  shell("switchid fit units.csv --inputs u --outputs y --modes 1 --hidden none --restarts 1 --iterations 2 --model units.zip --report units.html");
  const page = await visit("units.html");
  await page.mouse.move(...(await point(page, "u (V)", 0.5)));
  assert.match(await lane(page, "y (<i>A)").locator(".readout").textContent(), /^measured \S+ <i>A /);
  assert.match(await page.innerText("#verdict"), /Warning: units.csv: the time/);
});

await check("odd names, missing values and many recordings go through search and evaluate", async (visit) => {
  const outputs = [MARKUP, ...Array.from({ length: 12 }, (_, index) => `y${index}`)];
  write("it's $HOME.csv", `run,state,${outputs}`, 3000, (row) => {
    const run = Math.floor(row / 10);
    return [run, run < 4 ? run % 2 : "", ...outputs.map((_, index) => (index === 1 && row % 3 ? "" : (run % 2) + noise(13 * row + index)))];
  });
  const reading = `"it's \\$HOME.csv" --sequence run --mode-column state`;
  shell(`switchid search ${reading} --outputs '${outputs}' --modes 2..2 --states 1 --hidden none --no-polish --trials 1 --restarts 1 --iterations 2 --model odd.zip --report search.html`);
  shell(`switchid evaluate odd.zip ${reading} --report odd.html`);
  for (const [file, model] of [["search.html", "odd.zip"], ["odd.html", "odd-refit.zip"]]) {
    const page = await visit(file);
    await page.selectOption("#recording", "299");
    await choose(page, "Label");
    await drag(page, MARKUP, 0.25, 0.75);
    await page.locator("#known-names").getByText("mode 1").click();
    assert.match(await download(page), /^recording,start_row,end_row,mode,name\n0,0,9,0,\n1,0,9,1,\n2,0,9,0,\n3,0,9,1,\n299,2,7,1,\n$/);
    const quick = file === "odd.html" ? " --states 1 --hidden none --restarts 1 --iterations 2" : "";
    shell(`rm -f ${model}; ${await page.textContent("#command")}${quick}`);
    assert.equal(modeNames(model).length, 2);
  }
});

await check("the demo's command runs", async (visit) => {
  shell("switchid demo --out 'my demo'");
  const page = await visit("my demo/report.html");
  await download(page);
  assert.match(shell(`${await page.textContent("#command")} --states 3 --restarts 1 --iterations 1`), /model-refit.zip/);
});

await check("a million rows stay under 5 MB, and keep a peak and a stretch of one row", async (visit) => {
  shell("switchid fit two_mode_train.csv --inputs u --outputs y --modes 2 --states 1 --hidden none --restarts 1 --iterations 2 --model small.zip");
  write("long.csv", "u,y,mode", 1e6, (row) => [noise(row).toFixed(3), row === 700000 ? 500 : (20 * noise(row + 0.5)).toFixed(3), row === 250000 ? 2 : row % 2]);
  shell("switchid evaluate small.zip long.csv --mode-column mode --report long.html");
  assert.ok(statSync(join(folder, "long.html")).size < 5e6);
  const page = await visit("long.html");
  const only = (places, share) => places.length > 0 && places.every((place) => Math.abs(place - share) < 0.005);
  assert.ok(only(await inked(page, "y", 0.15), 0.7));
  assert.ok(only(await inked(page, "Known labels", 0.85), 0.25));
  await drag(page, "y", 0.69, 0.71);
  assert.match(await page.textContent("#place"), /rows in buckets of \d+$/);
  assert.ok((await inked(page, "y", 0.15)).length > 0);
});

await browser.close();
