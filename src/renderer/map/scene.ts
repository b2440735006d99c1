import type { NetworkOutline } from "../../core/network/network";
import type { Colouring } from "./colouring";
import type { Elements } from "./element-index";
import type { Marks } from "./marks";
import type { Theme } from "./palette";

/** All that a picture of the map shows. */
export interface Scene {
  network: NetworkOutline;
  theme: Theme;
  /** Metres, by link. */
  diameter?: Float64Array;
  flow?: Float64Array;
  colouring?: Colouring;
  marks?: Marks;
  selected?: ReadonlySet<number>;
  selectedNodes?: ReadonlySet<number>;
  highlight?: Elements;
  /** What a loading does: the nodes where it sets a demand, and the links that it closes. */
  events?: Elements;
}
