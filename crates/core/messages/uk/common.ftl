## Слова, спільні для всіх розрахунків, сторінки й командного рядка.

list-more = { $items } і ще { $more }
list-and = { $items } і { $last }
quoted = «{ $name }»
labelled = { $label }: { $value }
by-default = { $value } (типово)
required = обов’язково
place-row = рядок { $row }
repeated-rows = Те саме в { $count ->
        [1] рядку
       *[other] рядках
    } { $rows }.
repeated-times = Є ще { $count } { $count ->
        [one] такий випадок
        [few] такі випадки
       *[other] таких випадків
    }.
hint-nearest = Можливо, «{ $nearest }»?
hint-known = Укажіть, наприклад, одне з: { $names }.
severity-error = помилка
severity-warning = попередження
severity-note = примітка
word-yes = так
word-no = ні
word-none = немає

group-lines = Повітряні лінії
group-cables = Кабельні мережі

heading-figures = Показники
heading-messages = Попередження і примітки
heading-settings = Налаштування
heading-assumptions = Припущення
heading-formulas = Формули
heading-inputs = Вихідні дані
made-with = Розраховано в gridrel { $version }
report-subtitle = { $analysis }. Розраховано в gridrel { $version }.
more-rows-in-workbook = Решта рядків ({ $count }) є в експорті XLSX.
too-wide-to-print = Ця таблиця заширока для сторінки. Повністю вона є в експорті XLSX.
workbook-not-written = Не вдалося записати книгу ({ $detail }). Експортуйте таблиці як CSV.
workbook-too-long = У таблиці «{ $table }» більше рядків, ніж уміщує аркуш. Експортуйте її як CSV.

## Одиниці

unit-km = км
unit-m = м
unit-mi = милі
unit-ft = фути
unit-kft = тис. футів
unit-kw = кВт
unit-mw = МВт
unit-w = Вт
unit-h = год
unit-min = хв
unit-days = доби
unit-per_year = на рік
unit-per_hour = на годину
unit-per_100km_year = на 100 км за рік
unit-per_km_year = на км за рік
unit-per_mi_year = на милю за рік
unit-pu = в. о.
unit-percent = відсотки
unit-share = частка від 1

## Стовпці, що є в кількох розрахунках

field-id = Назва
field-from = Початок
field-to = Кінець
field-node = Вузол
field-load_kw = Навантаження
    .unit = кВт
field-failures_per_year = Параметр потоку відмов
    .unit = на рік
field-repair_h = Час ремонту
    .unit = год
field-probability = Імовірність
field-year = Рік
field-month = Місяць

## Місяці

month-of-year = { $month } { $year }
month-1 = січень
month-2 = лютий
month-3 = березень
month-4 = квітень
month-5 = травень
month-6 = червень
month-7 = липень
month-8 = серпень
month-9 = вересень
month-10 = жовтень
month-11 = листопад
month-12 = грудень
month-short-1 = січ
month-short-2 = лют
month-short-3 = бер
month-short-4 = кві
month-short-5 = тра
month-short-6 = чер
month-short-7 = лип
month-short-8 = сер
month-short-9 = вер
month-short-10 = жов
month-short-11 = лис
month-short-12 = гру

## Посилання і файли проєктів

link-long = Це посилання має { $count } { $count ->
        [one] символ
        [few] символи
       *[other] символів
    }, а пошта й месенджери можуть обрізати довші за 2 000. Краще надіслати файл проєкту.
link-too-large = Цей проєкт завеликий для посилання. Надішліть його файлом.
link-cut = Це посилання обрізане: так роблять пошта й месенджери з довгими посиланнями. Попросіть повне посилання або файл проєкту.
link-damaged = Це посилання пошкоджене: деякі його символи змінено. Попросіть його ще раз або файл проєкту.
link-newer = Це посилання має формат { $format } з новішої версії gridrel. Оновіть gridrel, щоб відкрити його.
not-a-link = Це не посилання gridrel. У ньому проєкт записано після «#v1.».
project-cut = Файл проєкту пошкоджений: він обривається. Скопіюйте його ще раз.
project-not-utf8 = Файл проєкту записано не в UTF-8, тому назви було б втрачено. Збережіть його в UTF-8.
project-damaged = Файл проєкту пошкоджений у рядку { $row } ({ $detail }).
project-unsound = Файл проєкту пошкоджений: його формат або таблиці не такі, як записує gridrel.
project-newer = Цей файл проєкту має формат { $format } з новішої версії gridrel. Оновіть gridrel, щоб відкрити його.
unknown-analysis = У цій версії gridrel немає розрахунку «{ $name }», є лише { $known }. Він може бути в новішій.

## Спільне для кількох розрахунків

group-substations = Підстанції
unit-years = роки
unit-months = місяці
unit-ka = кА
unit-a = А
field-cost = Вартість
field-proven_optimal = Оптимальність доведено
field-age_years = Вік
    .unit = років
field-mean_life_years = Середній термін служби
    .unit = років
field-b10_years = Ресурс B10
    .unit = років
    .help = Вік, до якого відмовляє кожен десятий.
field-hazard_per_year = Інтенсивність відмов у цьому віці
    .unit = на рік
field-failures = Відмови
field-significant = Значущий
field-measurement = Вимірювання
chart-hazard = Інтенсивність відмов залежно від віку
too-many-counted = Сума в цьому стовпці перевищує межу { $most }. Якщо це не кількість, позначте стовпець як неврахований
    (--column).
nothing-counted = Кількість у кожному рядку дорівнює 0, тож таблиця порожня. Виправте кількість або приберіть таблицю.
needed-with = Якщо задано { $given }, потрібно задати й { $key }. Заповніть обидва поля або жодного.

## Пошкоджуваність, перенесена з іншого розрахунку

input-rates = Перенесені відмови
    .help = Дані з розрахунків «Причини відмов» або «Теплове старіння». Фактична пошкоджуваність замінює власну, а
        знос додається до неї.
result-rates = Дані для перенесення
    .help = Вхідна таблиця для надійності фідера, імовірностей станів і реконструкції. Рядок без назви діє для решти
        ліній.
field-actual_per_100km_year = Фактична пошкоджуваність
    .unit = на 100 км за рік
field-actual_per_year = Фактичні відмови
    .unit = на рік
field-wear_out_per_year = Відмови через знос
    .unit = на рік
use-rates-in = Перенести в «{ $analysis }»
rates-unmatched = Жодної з цих назв немає в цьому проєкті, тому їхні дані не використано: { $names }. Назвіть елементи
    однаково в обох.
rates-used = Перенесені дані використано для { $count } { $count ->
        [one] елемента
       *[other] елементів
    } цього проєкту. { $others ->
        [0] Усі названі рядки знайдено.
       *[other] Рядки з іншими назвами ({ $others }) не використано.
    }
rate-needs-name = Укажіть, якого елемента стосується це значення, наприклад { $names }.
rates-unused = Перенесені відмови стосуються елементів і з ланцюгом переходів не використовуються.
usual-rate-carried = Для ділянок без власного значення замість налаштування взято перенесену пошкоджуваність —
    { $rate } на 100 км за рік.
