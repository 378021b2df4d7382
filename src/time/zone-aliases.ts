/**
 * Names that V8 takes from Java and that are not in the time zone database, so that Firefox refuses them.
 * Each stands for the zone that V8 gives it, however unlikely: BST is Bangladesh.
 */
const ALIASES = `ACT Australia/Darwin AET Australia/Sydney AGT America/Buenos_Aires ART Africa/Cairo
  AST America/Anchorage BET America/Sao_Paulo BST Asia/Dhaka CAT Africa/Maputo CNT America/St_Johns CST America/Chicago
  CTT Asia/Shanghai EAT Africa/Nairobi ECT Europe/Paris IET America/Indianapolis IST Asia/Calcutta JST Asia/Tokyo
  MIT Pacific/Apia NET Asia/Yerevan NST Pacific/Auckland PLT Asia/Karachi PNT America/Phoenix PRT America/Puerto_Rico
  PST America/Los_Angeles SST Pacific/Guadalcanal VST Asia/Saigon US/PACIFIC-NEW America/Los_Angeles
  CANADA/EAST-SASKATCHEWAN America/Regina`.split(/\s+/);

/** A name for the same zone that every browser knows. */
export function portableZoneName(name: string): string {
  const index = ALIASES.indexOf(name.toUpperCase());
  return index >= 0 ? ALIASES[index + 1] : name;
}
