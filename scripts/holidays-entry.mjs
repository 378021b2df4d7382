// What holidays-file.ts builds. Through an import, the package's version for browsers is chosen.
export { default } from "date-holidays";
