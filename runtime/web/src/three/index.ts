export { PuppetBinding } from "./binding.js";
export { createModel } from "./create-model.js";
export { type Place, PuppetCrowd } from "./crowd.js";
