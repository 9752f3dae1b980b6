// What the words of a column's name mean.
import { editDistance } from "../../text/edit-distance";

/** Without accents. English first, then other languages. */
const VOCABULARY = {
  call: "call calls ce c",
  put: "put puts pe p",
  bid: "bid bids buy geld geldkurs achat demande compra denaro bied kupno 买价 買価",
  ask: "ask asks offer sell brief briefkurs vente offre venta venda lettera laat sprzedaz 卖价",
  strike:
    "strike strikes exercise k x strk basispreis ausubungspreis exercice ejercicio exercicio esercizio uitoefenprijs 行权价",
  last: "last ltp latest letzter letzte zuletzt dernier ultimo laatste ostatnio 最新价",
  close:
    "close closing closed cls schluss schlusskurs cloture fermeture cierre fechamento chiusura slot slotkoers zamkniecie kapanis закрытие 收盘 收盘价 終値 종가",
  settle: "settle settlement sett sttlm",
  mid: "mid midpoint mark",
  price:
    "price prices px pr prc pric premium value level nav quote kurs preis prix cours precio preco prezzo koers цена",
  adjusted: "adj adjusted ajuste ajustado bereinigt",
  range:
    "open opn high hgh low lw opening max min hi lo eroffnung erster hoch tief ouverture ouv haut bas apertura abertura maximo minimo maxima minima massimo otwarcie najwyzszy najnizszy 开盘 最高 最低 始値 高値 安値",
  expiry:
    "expiry expiration expire expires expir exp expiries expirations exdate xpry maturity maturities verfall verfallstag falligkeit echeance vencimiento vencimento scadenza 到期日",
  date: "date dates dt datetime timestamp asof datum data fecha tarih дата 日期 日付 날짜",
  time: "time zeit uhrzeit heure hora",
  term: "t tau ttm tte tenor tenors term laufzeit restlaufzeit",
  days: "day days dte tage jours dias",
  weeks: "week weeks",
  months: "month months",
  years: "year years yrs yr fy fyear jahr jahre annee ano",
  trade: "trade traded sale trad",
  trading: "trading business",
  spot: "spot underlying undrlyg stock stk index s basiswert subyacente sottostante",
  forward: "forward future futures fwd",
  discount: "discount df",
  moneyness: "moneyness",
  volatility:
    "iv ivs ivol vol vols vola implied impl volatility volatilities volatilitat volatilite volatilidad sigma σ",
  rate: "rate r rf riskfree zins zinssatz taux tasa",
  yield: "yield q dividend dividends div",
  type: "type typ tp tipo side right cp flag kind",
  symbol: "symbol symb ticker tckr tic root name company firm code permno isin security instrument asset",
  debt: "debt liabilities schulden dette deuda",
  preferred: "preferred pref",
  equity: "equity cap capitalization capitalisation eigenkapital",
  leverage: "leverage",
  ratio: "ratio",
  /** Turns a price's name into something else's: "Bid Size", "Ask IV", "Prev Close". */
  other:
    "size sz qty quantity volume volumen volumes wolumen delta gamma vega theta rho change chg chng net var variation variacion return returns ret oi int interest prev prvs previous turnover count trades shares split splits gains exchange exch spread theo theoretical model intrinsic extrinsic vwap average avg id 成交量",
  filler:
    "option options opt optn contract of to the in at per free risk best market current eod usd eur pct percent de du plus top active regular factor",
};

export type Meaning = keyof typeof VOCABULARY;

/** What is neither a price nor a part of a contract. */
export const MEASURES: Meaning[] = ["other", "volatility", "moneyness"];

const MEANINGS = new Map(
  Object.entries(VOCABULARY).flatMap(([meaning, words]) =>
    words.split(" ").map((word): [string, Meaning] => [word, meaning as Meaning]),
  ),
);

/** The known words that were run together: "bidprice", "LASTTRADEDATE". */
function unglue(word: string): Meaning[] | undefined {
  if (!word) return [];
  for (let length = word.length; length >= 2; length--) {
    const first = MEANINGS.get(word.slice(0, length));
    const rest = first && unglue(word.slice(length));
    if (rest) return [first, ...rest];
  }
  return undefined;
}

function meaningsOfWord(word: string): Meaning[] | undefined {
  const known = MEANINGS.get(word);
  if (known) return [known];
  // A short word is one slip away from too many others, and from tickers.
  if (word.length < 5 || word.length > 30) return undefined;
  const glued = unglue(word);
  if (glued) return glued;
  const misspelt = [...MEANINGS].find(
    ([other]) =>
      other.length >= 5 && Math.abs(other.length - word.length) <= 1 && editDistance(word, other) === 1,
  );
  return misspelt && [misspelt[1]];
}

const remembered = new Map<string, Meaning[] | undefined>();

export class Name {
  private readonly meanings = new Set<Meaning>();
  /** The words without a known meaning, as written. */
  readonly unknown: string[] = [];

  constructor(readonly text: string) {
    const spaced = text
      .slice(0, 100)
      // pandas marks the two halves of a merge so.
      .replace(/_[xy]$/i, "")
      .normalize("NFD")
      .replace(/[\u0300-\u036f]/g, "")
      .normalize("NFC")
      .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
    if (remembered.size > 5000) remembered.clear();
    for (const written of spaced.match(/\p{L}+/gu) ?? []) {
      const word = written.toLowerCase();
      if (!remembered.has(word)) remembered.set(word, meaningsOfWord(word));
      const meanings = remembered.get(word);
      if (meanings) meanings.forEach((meaning) => this.meanings.add(meaning));
      else this.unknown.push(written);
    }
    if (/\b([KX] ?\/ ?[SF]|[SF] ?\/ ?K)/i.test(spaced)) this.meanings.add("moneyness");
    this.meanings.delete("filler");
  }

  /** Whether it has any of these meanings. */
  has(...meanings: Meaning[]): boolean {
    return meanings.some((meaning) => this.meanings.has(meaning));
  }

  /** Whether it has a meaning, and none but these. */
  only(...meanings: Meaning[]): boolean {
    return this.meanings.size > 0 && [...this.meanings].every((meaning) => meanings.includes(meaning));
  }
}
