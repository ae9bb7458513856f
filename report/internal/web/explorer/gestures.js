// Moves the camera by mouse, touch and keyboard. A plain wheel, and one finger on the whole state, scroll the page.

// addGestures calls on.moved after the camera moves, on.pointed with a point of the screen or null,
// on.aimed after a key has moved the camera, and on.scrolled when a plain wheel passes over the map.
function addGestures(canvas, camera, on) {
  const pointers = new Map();
  const place = event => {
    const box = canvas.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const distance = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1]);

  canvas.addEventListener("pointerdown", event => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, place(event));
    if (pointers.size === 1) on.pointed(place(event));
  });
  canvas.addEventListener("pointermove", event => {
    const from = pointers.get(event.pointerId), to = place(event);
    if (!from) return on.pointed(to);
    pointers.set(event.pointerId, to);
    const other = [...pointers.values()].find(point => point !== to);
    if (other) camera.zoomAt(Math.max(distance(to, other), 1) / Math.max(distance(from, other), 1), other);
    else camera.pan(to[0] - from[0], to[1] - from[1]);
    on.moved();
  });
  for (const type of ["pointerup", "pointercancel"]) {
    canvas.addEventListener(type, event => pointers.delete(event.pointerId));
  }
  canvas.addEventListener("pointerleave", event => event.pointerType === "mouse" && on.pointed(null));
  canvas.addEventListener("touchmove", event => event.touches.length > 1 && event.preventDefault(), { passive: false });
  canvas.addEventListener("dblclick", event => {
    camera.zoomAt(event.shiftKey ? 0.5 : 2, place(event));
    on.moved();
  });
  // A pinch on a trackpad arrives as a wheel with Ctrl.
  canvas.addEventListener("wheel", event => {
    if (!event.ctrlKey && !event.metaKey) return on.scrolled();
    event.preventDefault();
    camera.zoomAt(Math.exp(-Math.min(Math.max(event.deltaY, -40), 40) / 100), place(event));
    on.moved();
  }, { passive: false });

  const step = 40, keys = {
    "ArrowLeft": () => camera.pan(step, 0),
    "ArrowRight": () => camera.pan(-step, 0),
    "ArrowUp": () => camera.pan(0, step),
    "ArrowDown": () => camera.pan(0, -step),
    "+": () => camera.zoomAt(2),
    "=": () => camera.zoomAt(2),
    "-": () => camera.zoomAt(0.5),
    "0": () => camera.zoomAt(0),
  };
  canvas.addEventListener("keydown", event => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (camera.zoom === 1 && event.key.startsWith("Arrow")) camera.zoomAt(2);
    keys[event.key]();
    on.aimed();
  });
}
