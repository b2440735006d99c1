import { isEmpty } from "ol/extent.js";
import { DragPan, KeyboardPan, MouseWheelZoom, PinchZoom } from "ol/interaction.js";
import OlMap from "ol/Map.js";
import type View from "ol/View.js";
import type { NetworkOutline, Point } from "../../core/network/network";
import type { Elements, MapElement } from "./element-index";
import { frameAround, frameWhole, pixelIn, pointIn, type Frame, type Overlays } from "./framing";
import { extentOf, geometryOf, type Geometry } from "./geometry";
import { linksTouching, nearestLink, nearestNode, nodesInside } from "./hit-test";
import { moveView } from "./map-view";
import { scenePainter } from "./paint-scene";
import { PictureLayer } from "./picture-layer";
import type { Scene } from "./scene";

const REACH_PIXELS = 8;
/** Zooming to one element stops when a typical link is this long, so that its neighbours still show. */
const CLOSEST_LINK_PIXELS = 70;
const KEY_STEP_PIXELS = 32;
/** Kept on the view, because maps may share it: whether it still shows the whole network, untouched by the user. */
const FITTED = "fitted";

/** An OpenLayers map of one network, in terms of its nodes and links. */
export class MapSurface {
  readonly map: OlMap;
  private readonly layer: PictureLayer;
  private network?: NetworkOutline;

  constructor(
    view: View,
    private readonly overlays: () => Overlays,
    onBusy: (busy: boolean) => void,
  ) {
    this.layer = new PictureLayer(onBusy);
    this.map = new OlMap({
      view,
      layers: [this.layer],
      controls: [],
      moveTolerance: 3,
      interactions: [
        new DragPan({ condition: () => true }),
        new PinchZoom(),
        new MouseWheelZoom({ duration: 120 }),
        new KeyboardPan({ pixelDelta: KEY_STEP_PIXELS, duration: 0 }),
      ],
    });
    this.map.on("change:size", () => this.refit());
  }

  get size(): Point {
    return (this.map.getSize() as Point | undefined) ?? [0, 0];
  }

  get frame(): Frame {
    const [width, height] = this.size;
    return { centre: this.view.getCenter() as Point, resolution: this.view.getResolution()!, width, height };
  }

  show(scene: Scene): void {
    const previous = this.network;
    this.network = scene.network;
    this.layer.show(scenePainter(scene));
    if (previous === scene.network) return;
    const another = previous && geometryOf(previous).toFile([1, 1]).join() !== this.geometry.toFile([1, 1]).join();
    if (another) this.view.unset(FITTED);
    this.refit();
  }

  fit(glide = true): void {
    if (!this.network || !this.size[0] || !this.size[1]) return;
    const { centre, resolution } = frameWhole(this.geometry, this.size, this.overlays());
    this.view.set(FITTED, [...centre, resolution]);
    moveView(this.view, centre, resolution, glide);
  }

  /** Fits the network again after the room for it has changed, unless the user has moved the map. */
  refit(): void {
    if (this.isFitted()) this.fit(false);
  }

  zoomTo(elements: Elements): void {
    const extent = extentOf(this.geometry, elements);
    if (isEmpty(extent) || !this.size[0]) return;
    const closest = this.geometry.spacing / CLOSEST_LINK_PIXELS;
    const { centre, resolution } = frameAround(extent, this.size, this.overlays(), closest);
    if (resolution >= frameWhole(this.geometry, this.size, this.overlays()).resolution) this.fit();
    else moveView(this.view, centre, resolution, true);
  }

  zoomBy(factor: number): void {
    const { centre, resolution } = this.frame;
    moveView(this.view, centre, resolution / factor, true);
  }

  /** What lies under a pixel. A node comes first, unless links are so short that nodes would hide them all. */
  elementAt(pixel: Point, only: MapElement["kind"] | undefined, byKeyboard: boolean): MapElement | undefined {
    if (!this.view.isDef()) return undefined;
    const [point, { resolution }] = [pointIn(this.frame, pixel), this.frame];
    // Arrow keys move in steps, so their reach must cover what lies between two of them.
    const reach = (byKeyboard ? 0.75 * KEY_STEP_PIXELS : REACH_PIXELS) * resolution;
    if (only === "node") return nearestNode(this.geometry, point, 2 * reach);
    const nodeReach = Math.max(3 * resolution, Math.min(reach, this.geometry.spacing / 4));
    const node = only === "link" ? undefined : nearestNode(this.geometry, point, nodeReach);
    return node ?? nearestLink(this.geometry, point, reach);
  }

  within(outline: Point[], kind: MapElement["kind"]): number[] {
    const points = outline.map((pixel) => pointIn(this.frame, pixel));
    return (kind === "node" ? nodesInside : linksTouching)(this.geometry, points);
  }

  /** The network file's coordinates of a pixel. */
  pointAt(pixel: Point): Point {
    return this.geometry.toFile(pointIn(this.frame, pixel)).map((value) => Number(value.toPrecision(10))) as Point;
  }

  /** The pixels of a link's path, or of a node. */
  pixelsOf({ kind, index }: MapElement): Point[] {
    const points = kind === "node" ? [this.geometry.nodes[index]] : this.geometry.paths[index];
    return points.map((point) => pixelIn(this.frame, point));
  }

  private get view(): View {
    return this.map.getView();
  }

  private get geometry(): Geometry {
    return geometryOf(this.network!);
  }

  private isFitted(): boolean {
    const fitted: number[] | undefined = this.view.get(FITTED);
    if (!fitted) return true;
    const { centre, resolution } = this.frame;
    return [...centre, resolution].every((value, i) => Math.abs(value - fitted[i]) < 1e-6);
  }
}
