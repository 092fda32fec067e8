//! The tables of an outage log, with the headers that dispatchers give their columns.

use gridrel_core::spec::{Field, Kind, Range, TableSpec};
use gridrel_core::units;

use crate::vocabulary;

/// Ten years. A longer outage is a slip.
pub const MAX_DURATION_MIN: f64 = 10.0 * 365.0 * 1440.0;

/// It keeps its time of day, because the table also has [`START_TIME`].
pub const START: Field = Field::new("start", Kind::Date)
    .required()
    .aliases(
        "started|begin|began|beginning|from|off|out|date|day|time|datetime|timestamp|when|\
         occurred|occurred on|started on|occurrence|\
         tripped|trip|interrupted|початок|початку|дата|час|відключення|\
         вимкнення|відключено|вимкнено|знеструмлення|виникнення|начало|начала|время|отключения|\
         отключение|отключено|возникновения|погашения",
    )
    .companions(
        "date|time|datetime|timestamp|dt|and|local|actual|outage|interruption|event|fault|\
         incident|power|supply|дата|час|і|та|фактичний|фактична|відключення|вимкнення|перерви|\
         аварії|події|пошкодження|порушення|електропостачання|електропостачанні|время|и|\
         фактическое|отключения|перерыва|аварии|события|повреждения|нарушения|\
         электроснабжения|электроснабжении",
    );
/// Of two columns whose headers both mean [`START`], this is the one with the time.
pub const START_TIME: Field = Field::new("start_time", Kind::Date).rare();
pub const END: Field = Field::new("end", Kind::Date)
    .aliases(
        "ended|finish|finished|to|until|restored|restoration|restore|time on|date on|power on|\
         time in|back on|\
         energised|energized|reenergised|reenergized|кінець|кінця|закінчення|завершення|\
         відновлення|відновлено|включення|включено|увімкнення|ввімкнення|увімкнено|заживлення|\
         конец|конца|окончание|окончания|завершение|завершения|восстановление|восстановления|\
         восстановлено|включение|включения",
    )
    .companions(
        "date|time|datetime|timestamp|dt|and|on|local|actual|outage|interruption|event|fault|\
         incident|power|supply|service|дата|час|і|та|фактичний|фактична|відключення|вимкнення|\
         перерви|аварії|події|живлення|електропостачання|електропостачанні|время|и|фактическое|\
         отключения|перерыва|аварии|события|питания|электроснабжения|электроснабжении",
    );
pub const END_TIME: Field = Field::new("end_time", Kind::Date).rare();
pub const DURATION_MIN: Field =
    Field::number("duration_min", Range::between(0.0, MAX_DURATION_MIN))
        .units(units::MINUTES)
        .aliases(
            "duration|dur|downtime|elapsed|тривалість|трив|простій|простою|час перерви|\
             час відсутності напруги|час відсутності живлення|время отсутствия напряжения|\
             длительность|продолжительность|простой|простоя|время перерыва",
        )
        .companions(
            "outage|interruption|event|time|total|ave|avg|average|mean|відключення|вимкнення|\
             перерви|знеструмлення|час|загальна|середня|електропостачання|електропостачанні|\
             отключения|перерыва|время|общая|средняя|электроснабжения|электроснабжении",
        );

const CUSTOMER_WORDS: &str = "\
    customer|cust|custs|consumers|clients|connections|premises|ci|споживачі|споживачів|спож|\
    абоненти|абонентів|клієнтів|точок обліку|точок продажу|точок комерційного обліку|\
    потребители|потребителей|потреб|абоненты|абонентов|точек учета|точек поставки";

pub const CUSTOMERS: Field = Field::number("customers", Range::whole(0.0, 1e9))
    .required()
    .aliases(CUSTOMER_WORDS)
    .companions(
        "number|no|num|n|nr|count|qty|total|interrupted|affected|impacted|out|off|supply|\
         without power|кількість|кільк|к-сть|к-ть|число|шт|од|відключених|вимкнених|\
         знеструмлених|відключено|знеструмлено|без світла|електричної енергії|количество|кол-во|\
         кол|ед|отключенных|обесточенных|отключено|обесточено",
    );
pub const LOAD_KW: Field = vocabulary::LOAD_KW.rare().companions(
    "interrupted|lost|affected|mean|average|avg|active|відключене|відключена|вимкнене|вимкнена|\
     знеструмлене|середнє|середня|отключенная|обесточенная|средняя",
);
pub const EVENT: Field = Field::name("event")
    .rare()
    .aliases(
        "incident|ticket|outage id|outage no|outage number|outage ref|interruption id|fault id|\
         fault no|fault number|подія|події|інцидент|інциденту|заявка|заявки|номер відключення|\
         № відключення|номер аварії|№ аварії|событие|события|инцидент|инцидента|\
         номер отключения|№ отключения|номер аварии|№ аварии",
    )
    .companions("id|no|№|number|ref|reference|code|номер|код");
pub const FEEDER: Field = Field::name("feeder")
    .aliases(
        "circuit|ckt|fdr|line|фідер|фідера|лінія|лінії|приєднання|ПЛ|ЛЕП|фидер|фидера|линия|\
         линии|присоединение|присоединения|ВЛ|ЛЭП",
    )
    .companions(
        "id|name|no|№|number|code|назва|найменування|диспетчерське|диспетчерська|номер|код|\
         6|10|20|кВ|kv|название|наименование|диспетчерское",
    );
pub const NODE: Field = Field::name("node")
    .rare()
    .aliases("bus|load point|transformer|вузол|вузла|ТП|КТП|узел|узла")
    .companions("id|name|no|№|number|назва|номер|название");
pub const CAUSE: Field = Field::name("cause")
    .aliases("reason|причина|причини|причины")
    .companions(
        "outage|interruption|fault|primary|main|description|category|code|відключення|вимкнення|\
         перерви|пошкодження|аварії|опис|код|отключения|перерыва|повреждения|аварии|описание",
    );
pub const CLASS: Field = Field::name("class")
    .rare()
    .aliases(
        "classification|category|type|kind|клас|класифікація|категорія|тип|вид|характер|класс|\
         классификация|категория",
    )
    .companions("outage|interruption|event|відключення|вимкнення|перерви|отключения|перерыва");
/// Yes or no, or any of the words that [`CLASS`] knows.
pub const PLANNED: Field = Field::name("planned")
    .aliases("scheduled|планове|планова|плановий|заплановане|запланована|плановое|плановый")
    .companions(
        "is|flag|unplanned|or|outage|work|yes|no|y|n|аварійне|аварійна|позапланове|чи|так|ні|\
         відключення|перерва|аварийное|внеплановое|или|да|нет|отключение",
    );

pub const LOG: TableSpec = TableSpec::main(
    "log",
    "outages|outage log|interruptions|events|журнал|відключення|журнал відключень|перерви|\
     отключения|журнал отключений",
    &[
        &START,
        &START_TIME,
        &END,
        &END_TIME,
        &DURATION_MIN,
        &CUSTOMERS,
        &LOAD_KW,
        &EVENT,
        &FEEDER,
        &NODE,
        &CAUSE,
        &CLASS,
        &PLANNED,
    ],
);

pub const SERVED_FEEDER: Field = FEEDER.required();
pub const SERVED_CUSTOMERS: Field = CUSTOMERS.companions(vocabulary::COUNT_WORDS);
pub const SERVED_YEAR: Field = vocabulary::YEAR.rare();
pub const LENGTH_KM: Field = Field::number("length_km", Range::between(0.0, 1e6))
    .units(units::LENGTH)
    .aliases("length|len|довжина|протяжність|длина|протяженность")
    .companions("feeder|line|circuit|route|total|фідера|лінії|загальна|фидера|линии|общая");

pub const SERVED: TableSpec = TableSpec::optional(
    "served",
    "customers|customers served|feeders|споживачі|фідери|потребители|фидеры",
    &[&SERVED_FEEDER, &SERVED_CUSTOMERS, &SERVED_YEAR, &LENGTH_KM],
);
