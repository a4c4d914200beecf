//! Points that end no sentence, in English, German, Russian and Hindi. The lists are in lower case.

use crate::import::text::is_among;

/// These stand before a name or an example.
const LEADING: &str = "mr mrs ms dr prof st mt gen col lt capt sgt rev hon sen rep gov messrs vs cf fig eq e.g i.e viz \
    approx \
    abb bspw bzgl bzw d.h dipl dipl.-ing ehem einschl engl evtl exkl fr geb ggf hl hr ing inkl insb kath lt \
    nr sog u.a vgl z.b z.t zzgl \
    акад англ бул ген гл гор доц зам напр наб обл оз ок пер пл пос пр просп проф св см ср табл тов ул т.е т.к т.н \
    डॉ डा प्रो श्री श्रीमती पं कु स्व सं रु ए बी सी डी ई एफ जी एच आई जे एल एम एन ओ पी आर एस टी यू वी";
/// These stand before a number.
const BEFORE_NUMBERS: &str = "no nos vol p pp ch sec art jan feb mar apr jun jul aug sep sept oct okt nov dec dez \
    abs anm aufl bd ca gem kap max min mind rn tab tel ziff д кв корп рис с стр т тел ч п ст";
/// These may also end a sentence. A short word with no vowel is taken for one of them.
const TRAILING: &str = "abt allg bes etc inc mio mrd std str usw \
    в вв г гг гос др долл им коп мин млн млрд р руб сек тыс чел экз т.д т.п";
/// Words that hardly have a capital except at the start of a sentence.
const OPENERS: &str = "a after an and as at but for he her his how however i if in it its now on our she so that the \
    their then there these they this those we what when you \
    aber alle als am auch auf aus bei da dabei daher damit danach dann das dazu dem den der deshalb die dies diese \
    dieser dieses doch dort ein eine einige er es für hier ich im jetzt man mit nach nun seit sie trotzdem um und viele \
    von vor was wenn wer wie wir zu zum zur \
    а без в во все вот для его её если за затем здесь и из их к как когда кроме мы на но о об однако он она они оно от \
    по после потом при с сейчас также там теперь тогда у эта эти это этот я";
/// After these, or before a month, a number with a point is a German ordinal.
const ARTICLES: &str = "am im vom zum zur beim ins der die das den dem des ein eine einem einen einer jeden jedem jeder \
    sein seine seinem seinen seiner ihr ihre ihrem ihren ihrer";
const ORDERED: &str = "januar jänner februar märz april mai juni juli august september oktober november dezember \
    jahrhundert jahrhunderts jh";

/// Whether the sentence goes on after `stem` and its point. `earlier` is the sentence before that word.
pub fn continues(earlier: &str, stem: &str, next: &str) -> bool {
    let before = earlier.rsplit(' ').next().unwrap_or("");
    let folded = |word: &str| word.trim_matches(|letter: char| !letter.is_alphanumeric()).to_lowercase();
    let (short, previous, following) = (stem.to_lowercase(), folded(before), folded(next));
    // The "A." of "Dr. A. Lee" opens nothing.
    let next_opens = is_among(OPENERS, &following) && !next.ends_with('.');
    if stem.len() <= 3 && !stem.is_empty() && stem.bytes().all(|byte| byte.is_ascii_digit()) {
        let is_ordinal = is_among(ARTICLES, &previous) || is_among(ORDERED, &following);
        return (before.is_empty() && stem.len() < 3) || (is_ordinal && !next_opens);
    }
    let is_letter =
        |part: &str| part.chars().count() == 1 && part.chars().all(|one| one.is_lowercase() || one.is_uppercase());
    let is_letters = stem != "I" && stem.split('.').all(is_letter);
    // Spaces may part an abbreviation, as in "т. д.".
    let joined =
        if before.ends_with('.') && is_letter(&previous) { format!("{previous}.{short}") } else { short.clone() };
    if is_among("т.д т.п", &joined) {
        return false;
    }
    let is_initials = is_letters && (stem.contains('.') || stem.starts_with(char::is_uppercase));
    let has_no_vowel = (2..=5).contains(&short.len())
        && stem.bytes().skip(1).all(|byte| byte.is_ascii_lowercase())
        && short.bytes().all(|byte| byte.is_ascii_lowercase() && !b"aeiouy".contains(&byte));
    // After a number, a unit or a year's "г." is as likely the last word, unless the sentence has just begun.
    let is_unit = previous.starts_with(char::is_numeric)
        && earlier.split(' ').nth(2).is_some()
        && !stem.starts_with(char::is_uppercase);
    let may_go_on = is_among(TRAILING, &short) || short.ends_with("str") || (has_no_vowel && !is_unit) || is_letters;
    is_among(LEADING, &short)
        || is_among(LEADING, &joined)
        || is_initials
        || (is_among(BEFORE_NUMBERS, &short) && following.starts_with(char::is_numeric))
        || (is_letters && is_letter(&following) && next.ends_with('.'))
        || (may_go_on && !next_opens && goes_on_to_a_capital(&short, is_unit, is_letters))
}

/// "etc." closes a list, and a lone Latin letter is mostly a variable.
fn goes_on_to_a_capital(short: &str, is_unit: bool, is_letter: bool) -> bool {
    let is_amount = is_among("mio mrd млн млрд тыс", short);
    let is_last = is_among("etc usw др inc", short) || (is_letter && short.is_ascii());
    !is_last && (is_amount || !is_unit)
}
