// Draws the map. A view holds the pair, the side (0 before, 1 after), the layer, and what is pointed at or found.

const ink = "#1c1b19", wash = "#f5f4f0", uncertainGrey = "#a9a59c";
const sans = "Arial, 'Liberation Sans', Helvetica, sans-serif";

function paint(map, camera, view) {
  const { canvas, scale } = camera, context = canvas.getContext("2d"), density = devicePixelRatio;
  canvas.width = Math.round(camera.width * density);
  canvas.height = Math.round(camera.height * density);
  context.lineJoin = context.lineCap = "round";
  context.scale(density, density);
  context.save();
  context.translate(...camera.toScreen([0, 0]));
  context.scale(scale, scale);
  paintAreas(context, map, camera, view);
  context.restore();
  paintLabels(context, map, camera, view);
  if (view.crosshair) {
    context.fillStyle = ink;
    context.fillRect(camera.width / 2 - 8, camera.height / 2 - 1, 16, 2);
    context.fillRect(camera.width / 2 - 1, camera.height / 2 - 8, 2, 16);
  }
}

function paintAreas(context, map, camera, { pair, side, layer, unit, found }) {
  const { bound, scale } = camera, plan = map.plans[pair.plans[side]];
  const inView = ids => ids.map(id => map.shapes[id]).filter(shape => shape.meets(bound));
  // Neighbours are filled as one path, or a seam would show between them.
  function fill(ids, color) {
    const path = new Path2D();
    for (const shape of inView(ids)) path.addPath(shape.path);
    context.fillStyle = color;
    context.fill(path);
  }
  function stroke(ids, color, width) {
    context.strokeStyle = color;
    context.lineWidth = width / scale;
    for (const shape of inView(ids)) context.stroke(shape.path);
  }

  plan.districts.forEach((district, i) => {
    fill([district.shape], { districts: pair.colors[side][i], vote: district.voteColor, moved: wash }[layer]);
  });
  if (layer === "moved") {
    const joined = map.plans[pair.plans[1]].districtOf;
    pair.colors[1].forEach((color, i) => fill(pair.movedUnits?.filter(u => joined[u] === i) ?? [], color));
    fill(pair.uncertain ?? [], uncertainGrey);
  }
  const units = [...map.units.keys()], few = 700;
  if (map.units[0] && camera.zoom >= 2 && inView(units).length < few) stroke(units, "#0000001a", 0.6);
  const countyWidth = Math.min(0.5 + camera.zoom / 4, 2.2);
  stroke(map.counties.map(county => county.shape), layer === "moved" ? "#d2cfc7" : "#fff", countyWidth);
  const districtWidth = Math.min((plan.districts.length > 45 ? 0.4 : 0.8) + camera.zoom / 10, 1.6);
  stroke(plan.districts.map(district => district.shape), "#4e4d4b", districtWidth);
  if (found?.shape !== undefined) stroke([found.shape], ink, 3);
  if (unit >= 0) stroke([unit], ink, 2);
}

function paintLabels(context, map, camera, view) {
  // The zoom buttons stand at the top right.
  const taken = [[camera.width - 46, 0, camera.width, 128]];
  const free = box => box[0] >= 0 && box[1] >= 0 && box[2] <= camera.width && box[3] <= camera.height &&
    !taken.some(other => other[0] < box[2] && box[0] < other[2] && other[1] < box[3] && box[1] < other[3]);
  // write sets text at the first of some points that has room, and returns that point or null.
  function write(text, size, weight, pointsFor) {
    context.font = `${weight} ${size}px ${sans}`;
    const half = context.measureText(text).width / 2 + 2;
    for (const [x, y] of pointsFor(half)) {
      const box = [x - half, y - size / 2 - 1, x + half, y + size / 2 + 1];
      if (!free(box)) continue;
      taken.push(box);
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
      return [x, y];
    }
    return null;
  }
  // A town near a larger one is its suburb at this scale, whether or not that one found room.
  const larger = [];
  let named = 0;
  function writeTown(town, weight) {
    const [x, y] = camera.toScreen(town.at), dot = [x - 3, y - 3, x + 3, y + 3], apart = 58;
    if (larger.some(([u, v]) => Math.hypot(u - x, v - y) < apart)) return;
    larger.push([x, y]);
    const beside = half => [[x + half + 3, y], [x - half - 3, y], [x, y - 11], [x, y + 11]];
    if (!free(dot) || !write(town.name, 12, weight, beside)) return;
    named++;
    taken.push(dot);
    context.beginPath();
    context.arc(x, y, 2.4, 0, 2 * Math.PI);
    context.fill();
  }
  Object.assign(context, {
    textAlign: "center", textBaseline: "middle", fillStyle: ink, strokeStyle: "#ffffffd9", lineWidth: 3,
  });

  if (view.found?.at) writeTown(view.found, "bold");
  const bound = camera.bound;
  const towns = map.towns.filter(({ at: [x, y] }) => bound[0] < x && x < bound[2] && bound[1] < y && y < bound[3]);
  const most = Math.max(4, camera.width * camera.height / (camera.zoom < 2 ? 36000 : 20000));
  for (const town of towns.slice(0, most / 3)) writeTown(town, "normal");
  const plan = map.plans[view.pair.plans[view.side]];
  for (const district of plan.districts.slice().sort((a, b) => b.room - a.room)) {
    const room = district.room * camera.scale, at = labelPoint(map.shapes[district.shape], district, camera);
    if (!at || room < (plan.districts.length > 20 ? 5 : 1)) continue;
    // A label gives way to the largest towns, as far as its district has room.
    const [x, y] = at, nudge = Math.min(room * 0.8, 22), size = room < 12 ? 12 : 15;
    const spots = () => [at, [x, y - nudge], [x, y + nudge], [x - nudge, y], [x + nudge, y]];
    const spot = write(district.name, size, "bold", spots);
    if (spot && view.layer === "vote" && district.share && room > 16) {
      write(district.share, 12, "normal", () => [[spot[0], spot[1] + 16]]);
    }
  }
  for (const town of towns.slice(most / 3, 3 * most)) {
    if (named < most) writeTown(town, "normal");
  }
}

// labelPoint returns where on the screen to name a district: at its heart, or else amid the part that is in view.
function labelPoint(shape, district, camera) {
  const margin = 14, [x, y] = camera.toScreen(district.at);
  if (x > margin && y > margin && x < camera.width - margin && y < camera.height - margin) return [x, y];
  if (!shape.meets(camera.bound)) return null;
  const side = 9, inside = [];
  for (let i = 0; i < side * side; i++) {
    const at = [(i % side + 0.5) / side * camera.width, (Math.floor(i / side) + 0.5) / side * camera.height];
    if (shape.holds(camera.toMap(at))) inside.push(at);
  }
  if (inside.length < 3) return null;
  const remoteness = p => inside.reduce((sum, q) => sum + Math.hypot(p[0] - q[0], p[1] - q[1]), 0);
  return inside.reduce((best, p) => remoteness(p) < remoteness(best) ? p : best);
}
