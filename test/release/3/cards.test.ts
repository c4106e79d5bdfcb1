import { holdCards } from "../cards.js";
import * as site from "./site.js";

// These are for photo.jpg and matched.jpg, whose covers are now shown in banner or extended.
holdCards(site, { wideLook: "", thumbnail: { crop: "inset" } });
