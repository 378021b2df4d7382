declare const term: number;

export {
  term as AND,
  term as BETWEEN,
  term as Boolean,
  term as CONTAINS,
  term as IN,
  term as IS,
  term as LIKE,
  term as MonthName,
  term as Nil,
  term as NOT,
  term as OR,
};
