//! The declaration of the `layouts` table, and the words for devices.

use crate::spec::{Choice, Field, Kind, TableSpec};

pub const NONE: Choice = Choice::new(
    "none",
    "no|0|nothing|немає|нема|ні|відсутній|нет|отсутствует",
);
pub const BREAKER: Choice = Choice::new(
    "breaker",
    "circuit breaker|cb|feeder breaker|relay|вимикач|головний вимикач|масляний вимикач|\
     вакуумний вимикач|выключатель|головной выключатель|масляный выключатель|\
     вакуумный выключатель",
);
pub const RECLOSER: Choice = Choice::new(
    "recloser",
    "auto recloser|acr|rec|реклоузер|реклозер|рекл|пункт секціонування|пункт секционирования",
);
pub const FUSE: Choice = Choice::new(
    "fuse",
    "cutout|fuse cutout|fused cutout|dropout fuse|запобіжник|плавкий запобіжник|\
     предохранитель|плавкий предохранитель",
);
pub const REMOTE: Choice = Choice::new(
    "remote",
    "remote switch|remote control|remote controlled|remote controlled switch|rcs|scada|\
     scada switch|motorised switch|motorized switch|дистанційний|дистанційне|\
     дистанційно|телекерований|телекерування|телекерований роз'єднувач|\
     дистанційний роз'єднувач|телекерований вимикач навантаження|дистанционный|\
     дистанционное|телеуправляемый|телеуправление|телеуправляемый разъединитель|\
     дистанционный разъединитель",
);
pub const SWITCH: Choice = Choice::new(
    "switch",
    "manual switch|disconnector|disconnect|disconnect switch|isolator|load break switch|\
     lbs|sw|роз'єднувач|лінійний роз'єднувач|ручний роз'єднувач|вимикач навантаження|\
     РЛНД|ЛР|разъединитель|линейный разъединитель|ручной разъединитель|\
     выключатель нагрузки",
);
pub const AUTOMATIC: Choice = Choice::new(
    "automatic",
    "auto|ats|АВР|авто|автоматичний|автоматичне|автоматично|автоматический|\
     автоматическое|автоматически",
);
pub const MANUAL: Choice = Choice::new("manual", "hand|ручний|ручне|вручну|ручной|ручное|вручную");
pub const INDICATOR_SPELLINGS: &str = "\
    fault indicator|fault passage indicator|fpi|fci|індикатор|індикатор КЗ|ІКЗ|\
    покажчик КЗ|індикатор короткого замикання|индикатор|индикатор КЗ|ИКЗ|указатель КЗ|\
    индикатор короткого замыкания";
pub const ADD_INDICATOR: Choice = Choice::new("indicator", INDICATOR_SPELLINGS);
pub const NO_INDICATOR: Choice = Choice::new("no_indicator", "без індикатора|без индикатора");
/// The section becomes a line of the type in [`REBUILD_TYPE`].
pub const REBUILD: Choice = Choice::new(
    "rebuild",
    "rebuilt|new line|реконструкція|реконструкція лінії|заміна лінії|реконструкция|замена линии",
);

pub const DEVICES: &[Choice] = &[BREAKER, RECLOSER, FUSE, REMOTE, SWITCH, NONE];
const DEVICE_WORDS: &str =
    "type|switching|protective|тип|вид|комутаційний|захисний|коммутационный|защитный";

pub const DEVICE: Field = Field::choice("device", DEVICES)
    .aliases(
        "switchgear|protection|switch|апарат|апарата|апарату|пристрій|пристрою|захист|\
         аппарат|аппарата|устройство|устройства|защита",
    )
    .companions(DEVICE_WORDS);
pub const LAYOUT: Field = Field::name("layout")
    .required()
    .aliases("variant|option|scenario|варіант|варіанта|схема|вариант|варианта")
    .companions("name|назва|розміщення|название|размещения");
pub const ELEMENT: Field = Field::name("element")
    .aliases("section|tie|id|where|елемент|ділянка|місце|элемент|участок|место")
    .companions("id");
pub const CHANGE: Field = Field {
    kind: Kind::Choice(&[
        BREAKER,
        RECLOSER,
        FUSE,
        REMOTE,
        SWITCH,
        ADD_INDICATOR,
        NO_INDICATOR,
        AUTOMATIC,
        MANUAL,
        REBUILD,
        NONE,
    ]),
    ..DEVICE
};
pub const REBUILD_TYPE: Field = Field::name("rebuild_type")
    .rare()
    .aliases("new type|новий тип|новий тип лінії|новый тип|новый тип линии");

pub const LAYOUTS: TableSpec = TableSpec::optional(
    "layouts",
    "layout|variants|варіанти|варианты",
    &[&LAYOUT, &ELEMENT, &CHANGE, &REBUILD_TYPE],
);

/// The layout that is the tables as given.
pub const BASE: &str = "base";

pub const SHOWN_LAYOUT: Field = Field::name("layout").default(BASE);
