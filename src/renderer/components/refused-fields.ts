import { shallowReactive } from "vue";

/** The fields on show whose text was refused, so that what they show is not what is in force. */
export const refusedFields = shallowReactive(new Set<HTMLInputElement>());
