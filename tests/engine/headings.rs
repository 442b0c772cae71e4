//! The contents list of plain text.

use pinchread::Document;

/// The contents of a text that has a sentence under each of the `|`-separated lines.
fn contents(lines: &str) -> String {
    let text: String = lines.split('|').map(|line| format!("{line}\n\nIt rained.\n\n")).collect();
    let document = Document::from_text(&text);
    let entries = document.contents().iter();
    let indented =
        entries.map(|entry| format!("{}{}", ">".repeat(usize::from(entry.level) - 1), entry.title));
    indented.collect::<Vec<_>>().join("|")
}

#[test]
fn chapters_are_found_in_many_languages() {
    for titles in [
        "Chapter Fifty-Nine|CHAPTER SIXTY. Home|Chapter One Hundred and Two|Chapter the Last",
        "The First Chapter|Twenty-Second Chapter: Rain|Chapter xiv|Chapter 3 The Quay|Epilogue",
        "Vorwort|Erstes Kapitel|Einundzwanzigstes Kapitel. Regen|Kapitel Zwölf|3. Kapitel|4. Kapitel",
        "Chapitre premier|CHAPITRE DEUXIEME|Chapitre vingt et un|Chapitre 1er|Épilogue",
        "Première partie|Deuxième partie : La mer",
        "Capítulo primero|CAPITULO DECIMOTERCERO|Capítulo treinta y dos|Prólogo",
        "Capítulo Um|Capítulo dezesseis|Primeiro Capítulo|Capitolo ventitreesimo|Capitolo due",
        "Hoofdstuk een|Eerste hoofdstuk|Tweede hoofdstuk|Hoofdstuk twaalf",
        "Første kapitel|Andet kapitel|Kapittel tre|Tjugoförsta kapitlet|Sjätte kapitlet|Kapitel två",
        "Rozdział pierwszy|ROZDZIAŁ DWUDZIESTY PIĄTY|Kapitola první|Třetí Kapitola",
        "Глава первая|ГЛАВА ДВАДЦАТЬ ЧЕТВЁРТАЯ|Глава 3-я|Розділ п’ятий|Розділ сьомий|Эпилог",
        "BİRİNCİ BÖLÜM|On Altıncı Bölüm|Bölüm Üç|4. Bölüm|5. Bölüm",
        "ΚΕΦΑΛΑΙΟ ΠΡΩΤΟ|Κεφάλαιο δεύτερο|Κεφάλαιο Γ΄|ΚΕΦΑΛΑΙΟΝ ΙΑ΄|Τρίτο Κεφάλαιο",
        "مقدمة|الفصل الأول|الفصل الحادي عشر: البحر|الفصل ٣|فصل یکم|فصل بیست و دوم|فصل ۴",
        "פרק ראשון|פרק ב׳|פרק י״א|פרק כג|פרק עשרים",
        "अध्याय १|अध्याय दो|तीसरा अध्याय|बीसवाँ अध्याय|प्रस्तावना",
        "楔子|序章 海|第壹章 出海|第一百零二章 你好，大海|第3回：风|番外 第一章 旧事|番外二|尾声",
        "第一章出海|第二章归来",
        "プロローグ|第１話 港|【第二章】|あとがき",
        "프롤로그|제1장 바다|제 2 장|제삼장|4장|5장 항구",
        "Chương một|CHƯƠNG HAI MƯƠI|Hồi thứ nhất|Bab Satu|BAB KEDUA|Bab Dua Belas|Bab IV",
        "บทนำ|บทที่ ๑|บทที่สอง ทะเล|บทที่ 3",
        "一|二|三",
        "1. Introduction|2. Scope and Terms|3. Why Now?",
        "0. Definitions.|1. Source Code.",
        "I. The Quay|II. The Storm|III. Home|IV. Again",
        "一、总则|二、范围",
    ] {
        assert_eq!(contents(titles), titles);
    }
}

#[test]
fn parts_and_numbered_sections_nest() {
    for outline in [
        "Erster Teil|>Erstes Kapitel|>Zweites Kapitel|Zweiter Teil",
        "第一卷 海|>第一章 港|>>第一节 船|卷二",
        "1 Introduction|>1.1 Aims|>1.2. Scope|>>1.2.1 Ports|2 Method|>2.1 Tides",
    ] {
        assert_eq!(contents(&outline.replace('>', "")), outline);
    }
    let listed =
        "1. Aims\n\n2. Method\n\n3. Results|1. Aims|2. Method\n\n1. Rope\n\n2. Oars|3. Results";
    assert_eq!(contents(listed), "1. Aims|2. Method|3. Results");
}

#[test]
fn none_is_invented() {
    for lines in [
        "Part one of the plan was to wait.|Chapter Fifty-Nine was dull.|Book Two Tom had read.",
        "Chapter summary|Book Review|Part-time|Letter I wrote|Act now|One Book|Second act.",
        "Chapter 3.2 describes the rest.|The first chapter was dull.|1 part|2 part|Book the Flight",
        "Ein Kapitel|Das erste Kapitel war lang.|Un livre|Глава семьи|Глава семейства молчал.",
        "Libro de cocina|Parte del problema|Часть денег|Bagian Keuangan|ספר לי|الفصل الأول كان طويلا.",
        "第一回合他就输了|第二回合他赢了|第三节课|第一部电影|第一章写得很好。|序言很长|卷起袖子",
        "第一章は長い|第二章も長い|3장 주세요.|제일 좋다",
        "Figure 1|Figure 2|Figure 3|Page 1|Page 2|Page 3|Room 101|Room 101|Room 101",
        "1. Flour\n\n2. Eggs\n\n3. Milk|1. Flour\n\n2. Eggs",
        "1. Warm the pan.|2. Pour the batter.|1. Alone",
        "12 Harbour Road|7 Mill Lane|3.5 Million People",
    ] {
        assert_eq!(contents(lines), "", "{lines}");
    }
}
