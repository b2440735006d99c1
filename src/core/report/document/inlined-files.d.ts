/** The build puts such a file into the program, as a data URL. */
declare module "*inline" {
  const dataUrl: string;
  export default dataUrl;
}
