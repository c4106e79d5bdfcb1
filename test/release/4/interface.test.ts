// What commit 23e9a6a offers to people and programs, as that commit gave it. A later release may only add to it.

import { holdSurface } from "../surface.js";
import { recorded } from "./site.js";

const surface = JSON.parse(String(recorded("surface.json")));

holdSurface(surface);
