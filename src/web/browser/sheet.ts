import { startGallery } from "./gallery.js";

startGallery();
