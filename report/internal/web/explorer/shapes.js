// The map's data, and where things lie. Points are [x, y] in the units of the mesh.

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
  const text = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return { counties: [], towns: [], ...await new Response(text).json() };
}

class Shape {
  bound = [Infinity, Infinity, -Infinity, -Infinity];
  #path;

  constructor(rings) {
    this.rings = rings;
    for (const ring of rings) {
      for (const [x, y] of ring) {
        const b = this.bound;
        this.bound = [Math.min(b[0], x), Math.min(b[1], y), Math.max(b[2], x), Math.max(b[3], y)];
      }
    }
  }

  get path() {
    if (this.#path) return this.#path;
    this.#path = new Path2D();
    for (const ring of this.rings) {
      this.#path.moveTo(...ring[0]);
      for (const [x, y] of ring) this.#path.lineTo(x, y);
    }
    return this.#path;
  }

  get middle() {
    return [(this.bound[0] + this.bound[2]) / 2, (this.bound[1] + this.bound[3]) / 2];
  }

  meets([left, top, right, bottom]) {
    return this.bound[0] <= right && left <= this.bound[2] && this.bound[1] <= bottom && top <= this.bound[3];
  }

  holds([x, y]) {
    if (!this.meets([x, y, x, y])) return false;
    let inside = false;
    for (const ring of this.rings) {
      for (let i = 1; i < ring.length; i++) {
        const a = ring[i - 1], b = ring[i];
        if (a[1] > y !== b[1] > y && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])) inside = !inside;
      }
    }
    return inside;
  }
}

function decodeShapes(mesh) {
  let x = 0, y = 0;
  const arcs = mesh.arcs.map(steps => {
    const points = [];
    for (let i = 0; i < steps.length; i += 2) {
      x += steps[i];
      y += steps[i + 1];
      points.push([x, y]);
    }
    return points;
  });
  const walk = id => id < 0 ? arcs[~id].slice().reverse() : arcs[id];
  return mesh.shapes.map(rings => new Shape(rings.map(ids => ids.flatMap(walk))));
}

// unitAt returns -1 for a point in no unit.
const unitAt = (map, point) => map.units.findIndex((_, unit) => map.shapes[unit].holds(point));

// A Camera shows the state on a canvas, never smaller than fits and never panned out of sight.
class Camera {
  static closest = 400;
  zoom = 1;

  constructor(canvas, size) {
    Object.assign(this, { canvas, size, centre: [size[0] / 2, size[1] / 2] });
  }

  get width() { return this.canvas.clientWidth; }
  get height() { return this.canvas.clientHeight; }
  get scale() { return 0.96 * this.zoom * Math.min(this.width / this.size[0], this.height / this.size[1]); }
  get bound() { return [...this.toMap([0, 0]), ...this.toMap([this.width, this.height])]; }

  toMap([x, y]) {
    return [this.centre[0] + (x - this.width / 2) / this.scale, this.centre[1] + (y - this.height / 2) / this.scale];
  }

  toScreen([x, y]) {
    return [this.width / 2 + (x - this.centre[0]) * this.scale, this.height / 2 + (y - this.centre[1]) * this.scale];
  }

  look(centre, zoom) {
    this.zoom = Math.min(Math.max(zoom, 1), Camera.closest);
    const play = Math.min(this.zoom - 1, 1);
    this.centre = this.size.map((side, axis) => {
      return Math.min(Math.max(centre[axis], side / 2 * (1 - play)), side / 2 * (1 + play));
    });
  }

  pan(dx, dy) {
    this.look([this.centre[0] - dx / this.scale, this.centre[1] - dy / this.scale], this.zoom);
  }

  // zoomAt keeps the ground under a point of the screen where it is.
  zoomAt(factor, at = [this.width / 2, this.height / 2]) {
    const ground = this.toMap(at);
    this.look(this.centre, this.zoom * factor);
    const [x, y] = this.toScreen(ground);
    this.pan(at[0] - x, at[1] - y);
  }

  // frame fills a share of the canvas with a shape.
  frame(shape, share, centre = shape.middle) {
    const [left, top, right, bottom] = shape.bound;
    const scale = share * Math.min(this.width / (right - left), this.height / (bottom - top));
    this.look(centre, this.zoom * scale / this.scale);
  }
}
