// The other names by which a town can be found. GeoNames lists dozens for each, and does not say in which language.

/** For each country, the English, local and former names of one town, whichever of them GeoNames puts first. */
const SAME_TOWN = {
  AL: "Tirana=Tiranë",
  AT: "Vienna=Wien",
  AZ: "Baku=Bakı",
  BE: `Brussels=Bruxelles=Brussel, Antwerp=Antwerpen=Anvers, Ghent=Gent=Gand, Bruges=Brugge, Liège=Luik, Leuven=Louvain,
    Ostend=Oostende, Mechelen=Malines, Kortrijk=Courtrai, Ypres=Ieper, Namur=Namen, Tournai=Doornik`,
  BD: "Chittagong=Chattogram",
  BG: "Sofia=Sofiya",
  BY: "Gomel=Homyel', Grodno=Hrodna, Vitebsk=Viciebsk, Mogilev=Mahilyow",
  CA: "Québec=Quebec City",
  CH: "Geneva=Genève=Genf, Lucerne=Luzern, Bern=Berne, Basel=Bâle, Sankt Gallen=St. Gallen, Sion=Sitten, Fribourg=Freiburg",
  CN: "Beijing=Peking, Guangzhou=Canton",
  CU: "Havana=La Habana",
  CY: "Nicosia=Lefkosia, Limassol=Lemesos",
  CZ: "Prague=Praha, Pilsen=Plzeň",
  DE: "Munich=München, Cologne=Köln, Nuremberg=Nürnberg, Hanover=Hannover, Brunswick=Braunschweig, Constance=Konstanz",
  DK: "Copenhagen=København, Aarhus=Århus, Aalborg=Ålborg, Elsinore=Helsingør",
  DZ: "Algiers=Alger",
  ES: `Seville=Sevilla, Zaragoza=Saragossa, A Coruña=La Coruña=Corunna, Palma=Palma de Mallorca, Alicante=Alacant,
    Pamplona=Iruña, Bilbao=Bilbo, Girona=Gerona, Lleida=Lérida, Ibiza=Eivissa, Elche=Elx, Ourense=Orense`,
  ET: "Addis Ababa=Addis Abeba",
  FI: "Helsinki=Helsingfors, Turku=Åbo, Tampere=Tammerfors, Espoo=Esbo, Vaasa=Vasa",
  FR: "Marseille=Marseilles, Lyon=Lyons, Dunkirk=Dunkerque",
  GB: `Cardiff=Caerdydd, Swansea=Abertawe, Derry=Londonderry, Kingston upon Hull=Hull, Wrexham=Wrecsam,
    Royal Tunbridge Wells=Tunbridge Wells, Royal Leamington Spa=Leamington Spa`,
  GL: "Nuuk=Godthåb",
  GR: `Athens=Athína, Thessaloníki=Salonica, Piraeus=Peiraiás, Patras=Pátra, Heraklion=Irákleion=Iraklio, Rhodes=Ródos,
    Corfu=Kérkyra`,
  GT: "Guatemala City=Ciudad de Guatemala",
  IE: "Dublin=Baile Átha Cliath, Cork=Corcaigh, Galway=Gaillimh, Limerick=Luimneach, Waterford=Port Láirge",
  IL: "Jerusalem=Yerushalayim",
  IN: `Mumbai=Bombay, Kolkata=Calcutta, Chennai=Madras, Bengaluru=Bangalore, Pune=Poona, Kochi=Cochin, Mysuru=Mysore,
    Gurugram=Gurgaon, Thiruvananthapuram=Trivandrum, Vadodara=Baroda, Prayagraj=Allahābād, Puducherry=Pondicherry,
    Mangaluru=Mangalore`,
  IR: "Isfahan=Esfahan",
  IT: `Rome=Roma, Milan=Milano, Naples=Napoli, Turin=Torino, Genoa=Genova, Florence=Firenze, Venice=Venezia, Padua=Padova,
    Mantua=Mantova, Syracuse=Siracusa, Bolzano=Bozen, Merano=Meran, Bressanone=Brixen`,
  KG: "Bishkek=Frunze",
  KZ: "Astana=Nur-Sultan, Almaty=Alma-Ata",
  LU: "Luxembourg=Lëtzebuerg=Luxemburg",
  MA: "Marrakesh=Marrakech, Fez=Fès, Tangier=Tanger",
  MD: "Chisinau=Kishinev",
  MM: "Yangon=Rangoon",
  MN: "Ulaanbaatar=Ulan Bator",
  MO: "Macau=Macao",
  MX: "Mexico City=Ciudad de México",
  MY: "Malacca=Melaka, George Town=Penang",
  NL: "The Hague=Den Haag='s-Gravenhage, 's-Hertogenbosch=Den Bosch, Vlissingen=Flushing",
  PA: "Panamá=Panama City=Ciudad de Panamá",
  PE: "Cusco=Cuzco",
  PL: "Warsaw=Warszawa, Kraków=Cracow",
  PT: "Lisbon=Lisboa, Porto=Oporto",
  RO: "Bucharest=Bucureşti",
  RS: "Belgrade=Beograd",
  RU: "Moscow=Moskva, Saint Petersburg=Sankt-Peterburg, Yekaterinburg=Ekaterinburg, Nizhniy Novgorod=Nizhny Novgorod",
  SA: "Mecca=Makkah, Medina=Madinah, Jeddah=Jiddah",
  SE: "Gothenburg=Göteborg",
  TR: "İzmir=Smyrna",
  UA: "Kyiv=Kiev, Kharkiv=Kharkov, Odesa=Odessa, Lviv=Lvov, Dnipro=Dnipropetrovsk, Uzhhorod=Uzhgorod, Zaporizhzhia=Zaporizhzhya=Zaporozhye",
  US: "New York City=New York=NYC, Washington=Washington DC",
  UZ: "Tashkent=Toshkent, Samarkand=Samarqand",
  VA: "Vatican City=Città del Vaticano",
  VN: "Ho Chi Minh City=Saigon, Hanoi=Hà Nội, Haiphong=Hải Phòng",
  ZA: "Gqeberha=Port Elizabeth, Cape Town=Kaapstad",
};

/** Smaller towns go without their names in other scripts, which take much room. */
const LEAST_FOR_OWN_SCRIPT = 200_000;
const SCRIPTS = { Hans: "Han", Hant: "Han", Jpan: "Han", Kore: "Hang" };

function namesInOwnScript({ country, population, feature, alternatives }) {
  const { script } = new Intl.Locale("und", { region: country }).maximize();
  if (script === "Latn" || (population < LEAST_FOR_OWN_SCRIPT && feature !== "PPLC")) return [];
  const pattern = new RegExp(`^\\p{Script=${SCRIPTS[script] ?? script}}[^a-z]*$`, "u");
  return alternatives.filter((name) => pattern.test(name));
}

/** Gives a map from a row to its other names. The rows come largest first, so a namesake gets none of them. */
export function otherNames(rows) {
  const names = new Map(rows.map((row) => [row, namesInOwnScript(row)]));
  for (const [country, towns] of Object.entries(SAME_TOWN)) {
    for (const group of towns.split(/,\s+/).map((town) => town.split("="))) {
      const row = rows.find((each) => each.country === country && group.includes(each.name));
      if (row) names.get(row).unshift(...group.filter((name) => name !== row.name));
      else console.warn(`No town in ${country} is called ${group.join(" or ")}.`);
    }
  }
  return names;
}
