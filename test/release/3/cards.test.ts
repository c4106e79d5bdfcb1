import { holdCards } from "../cards.js";
import * as site from "./site.js";

holdCards(site);
