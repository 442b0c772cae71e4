//! What languages call a chapter, and how they count.
//!
//! The words are written as a search folds them: in lower case, with no accents. `stem-` and
//! `-ending` match part of a word. Only such a number may come before its chapter word, which
//! keeps "One Book" from being a heading.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// A line for each group of languages: parts, chapters, numbers, and words between numbers.
const LANGUAGES: &str = "\
book part volume act|chapter canto scene stave letter appendix|one two three first- second- third- four- five fifth- six- seven- eight- nine- ninth- ten tenth- eleven- twelve twelfth- thirt- fift- twent- forty- forti- hundred- last-|the and a
buch teil theil band akt aufzug deel boek del bok bog|kapitel kapitlet capitel szene auftritt hoofdstuk kapittel|eins erst- einund- zwei- drei- dritt- vier- funf- sech- sieb- acht- neun- zehn- elf- zwolf- zwanzig- hundert- letzt- een eerst- eenen- twee- drie- derd- dert- vijf- zes- zeven- negen- tien- twaalf- veert- twintig- laatst- en ett et to tva forst- andr- anden- annen- annet- andet- tre- fire fyr- fjer- fjar- fjor- fem- seks- sex- sjett- sjatt- sju- syv- att- ott- ni nio- nien- nit- ti tio- tien- elv- ellev- elft- tol- tjug- tjue- tyve-|das und het og och
livre partie tome acte|chapitre scene|un une premier- second- deux trois quatre cinq six sept huit neuf dix onze douze treize quatorze quinze seize vingt trente quarante cinquante soixante cent -ieme dernier-|et
libro livro parte tomo acto atto partea|capitulo capitolo canto escena capitolul|un uno una um uma dos dois due tre- cuatro quatt- quat- cinc- cinq- seis sei siete sete sett- ocho oito otto nueve nove- diez dez- diec- dici- once onze doce doze dodic- undic- cator- quinc- quinz- quind- sedici- veint- vint- vent- trein- trint- cuar- quar- sesent- sessant- cien cem cento- prim- segund- second- terc- terz- quint- sext- sest- septim- setim- octav- oitav- ottav- non- decim- undec- duodec- -esimo -esima ultim-|y e
czesc ksiega tom cast kniha dil|rozdzial kapitola hlava|jed- pierwsz- drug- dwa- dwu- trz- czw- czter- piat- piec- piet- szos- szes- siod- sied- osm- osiem- dziew- dzies- ostatni- prvn- druh- dva- tret- tri- ctvrt- ctyr- ctrn- pat- pet sest- sedm- dev- des- posledn-|
книга часть том деиствие частина|глава розділ|один- перв- перш- втор- друг- два- две- дві- трет- три- четв- четыр- чотир- пят- п'ят- шест- шост- шіст- седьм- семь семна- семьдес- семидес- сьом- сім- восьм- восем- вісім- дев- десят- сорок- последн- останн-|
kisim kitap cilt|bolum|bir iki uc dort bes alti yedi sekiz dokuz on yirmi otuz kirk elli -nci -ncu|
μεροσ βιβλιο βιβλιον τομοσ|κεφαλαιο κεφαλαιον|ενα δυο πρωτ- δευτερ- τρι- τεταρτ- τεσσερ- πεμπτ- πεντ- εκτ- εξι εβδομ- επτα ογδο- οκτω ενατ- εννεα δεκα- ενδεκα- δωδεκα- εικοσ-|
الباب الجزء الكتاب القسم بخش جلد|الفصل فصل|الاول- الحادي- الثاني- الثالث- الرابع- الخامس- السادس- السابع- الثامن- التاسع- العاشر- عشر -ون الاخير اول نخست يك يكم دو دوم سه سوم چهار- پنج- شش- هفت- هشت- نه نهم ده -دهم بيست- سي-|و
חלק ספר שער|פרק|ראשונ שני שלישי רביעי חמישי שישי שביעי שמיני תשיעי עשירי אחד אחת שתיימ שנימ שלוש- ארבע- חמש חמיש- שש שיש- שבע- שמונ- תשע- עשר- טו טז|
भाग खंड खण्ड|अध्याय परिच्छेद|एक दो तीन चार पाँच पांच छह सात आठ नौ दस ग्यारह बारह पहल- दूसर- तीसर- चौथ- छठ- -वाँ -वां प्रथम- द्वितीय- तृतीय- चतुर्थ- पंचम-|
phan quyen|chuong hoi|mot nhat hai nhi ba bon tu nam lam sau bay tam chin muoi tram|thu
bagian buku jilid|bab|satu pertama dua tiga empat lima enam tujuh delapan sembilan sepuluh sebelas belas puluh|ke
osa resz|luku fejezet||";

/// Headings that need no number.
const SECTIONS: &str = "prologue epilogue preface preamble introduction foreword afterword \
conclusion appendix postscript prolog epilog vorwort nachwort einleitung praambel preambule \
prologo epilogo prefacio prefazione introduccion introducao introduzione proloog epiloog \
voorwoord inleiding forord wstep predmluva uvod onsoz пролог эпилог епілог предисловие \
послесловие введение передмова вступ преамбула προλογοσ επιλογοσ εισαγωγη مقدمه المقدمه \
الخاتمه پيشگفتار הקדמה פרולוג אפילוג प्रस्तावना भूमिका उपसंहार pendahuluan";

/// Things that are numbered all through a text, and head nothing.
const CAPTIONS: &str = "page figure fig table plate seite abbildung tabelle pagina figura tabla \
страница рисунок таблица";

#[derive(Clone, Copy)]
pub(super) struct Language {
    pub parts: &'static str,
    pub chapters: &'static str,
    numbers: &'static str,
    pub fillers: &'static str,
}

pub(super) fn languages() -> impl Iterator<Item = Language> {
    LANGUAGES.split('\n').map(|row| {
        let mut lists = row.split('|');
        let mut next = || lists.next().unwrap_or("");
        Language { parts: next(), chapters: next(), numbers: next(), fillers: next() }
    })
}

pub(in crate::formats::plain) fn lists(list: &str, word: &str) -> bool {
    !word.is_empty() && list.contains(word) && list.split(' ').any(|own| own == word)
}

/// Whether any language calls a part or a chapter so. Every short line is asked, so it is quick.
pub(super) fn is_unit(word: &str) -> bool {
    static UNITS: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let lists = languages().flat_map(|language| [language.parts, language.chapters]);
        lists.flat_map(|list| list.split(' ')).collect()
    });
    UNITS.contains(word)
}

pub(super) fn names_a_section(word: &str) -> bool {
    lists(SECTIONS, word)
}

pub(super) fn names_a_caption(word: &str) -> bool {
    lists(CAPTIONS, word)
}

impl Language {
    pub fn is_number(&self, word: &str) -> bool {
        // Indonesian makes an ordinal with a prefix.
        let cardinal = word.strip_prefix("ke").unwrap_or(word);
        lists(self.numbers, cardinal) || self.may_be_ordinal(word)
    }

    pub fn may_be_ordinal(&self, word: &str) -> bool {
        self.numbers.split(' ').any(|own| {
            own.strip_suffix('-').is_some_and(|stem| word.starts_with(stem))
                || own.strip_prefix('-').is_some_and(|ending| word.ends_with(ending))
        })
    }
}
