// Turns a lane's pointer events, of mouse, pen or finger, into the explorer's actions.
import { clamp } from "./dom.js";

const LEAST_DRAG = 4;

export function listen(lane, scene, actions) {
  const { over } = lane.chart;
  const place = (event) => {
    const box = over.getBoundingClientRect();
    const share = clamp((event.clientX - box.left) / box.width, 0, 1);
    const row = Math.min(scene.view.to - 1, Math.floor(scene.view.from + share * (scene.view.to - scene.view.from)));
    return { x: event.clientX, share, row };
  };
  const between = (first, second) => ({ from: Math.min(first.row, second.row), to: Math.max(first.row, second.row) + 1 });
  let start = null;

  over.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    over.setPointerCapture(event.pointerId);
    start = { ...place(event), view: scene.view, pans: event.shiftKey };
    actions.hover(start.row);
  });
  over.addEventListener("pointermove", (event) => {
    const now = place(event);
    if (start?.pans) {
      const length = start.view.to - start.view.from;
      actions.show(start.view.from + (start.share - now.share) * length, length);
    } else if (start) {
      actions.mark(between(start, now));
    }
    actions.hover(now.row);
  });
  over.addEventListener("pointerup", (event) => {
    const now = place(event);
    if (start && !start.pans) {
      if (Math.abs(now.x - start.x) >= LEAST_DRAG) actions.dragged(between(start, now));
      else actions.clicked(lane, now.row);
    }
    start = null;
  });
  over.addEventListener("pointercancel", () => {
    start = null;
    actions.cancelled();
  });
  // A finger leaves as it lifts, and its values should stay to be read.
  over.addEventListener("pointerleave", (event) => event.pointerType === "touch" || actions.hover(null));
  over.addEventListener("dblclick", actions.reset);
  over.addEventListener("wheel", (event) => {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      actions.zoom(event.deltaY > 0 ? 1.25 : 0.8, place(event).share);
    }
  }, { passive: false });
}
