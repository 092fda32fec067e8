## Командний рядок

help-about = Розрахунки надійності електричних мереж. Ключ --help кожного розрахунку перелічує його таблиці й налаштування.
help-run = Розрахувати файл проєкту або посилання
help-link = Вивести посилання, що містить увесь проєкт
help-usage = Використання:
help-commands = Команди
help-options = Параметри
help-reading = Якщо файл прочитано неправильно
help-networks = OpenDSS і pandapower
reference-settings = settings: таблиця зі стовпцями key і value або --set
reference-examples = Приклади для --example

option-path = Файли, теки з файлами або - для стандартного вводу
option-study = Файл NAME.gridrel.json або посилання в лапках
option-set = Задати налаштування замість значення з таблиці settings
option-example = Узяти вбудований приклад замість файлів
option-json = Вивести один об’єкт JSON, зокрема й у разі відмови
option-out = Також записати результат у файл; NAME.gridrel.json записує сам проєкт
option-table = Разом з --out: лише ця таблиця (CSV) або цей графік (SVG)
option-base = Адреса сторінки, яку відкриває посилання
option-lang = Мова; типово мова системи
option-help = Вивести довідку
option-version = Вивести версію
option-column = Прочитати стовпець як указаний, наприклад "L=length_km:m", або як "ignore"; @NAME обмежує
    це одним файлом чи аркушем
option-encoding = Кодування текстових файлів, наприклад windows-1251
option-separator = Роздільник комірок у текстових файлах
option-header-row = Рядок із заголовками; 0, якщо його немає
option-decimal = Десятковий знак для чисел на зразок 1,234
option-dates = Порядок дня й місяця для дат на зразок 03/04/2024
option-as = Якою таблицею є файл чи аркуш, або "ignore"; без NAME стосується всіх файлів
option-length-unit = Одиниця довжин, для яких її не вказано
option-skip-bad-rows = Пропустити рядки з помилками й порахувати їх
option-open = Зробити цю лінію резервною, щоб розімкнути кільце; можна повторювати
option-limit-ties = Прийняти запропоновані під час імпорту межі за пропускну здатність резервів
no-limits-suggested = Жоден резервний зв’язок не має неприйнятої запропонованої межі, тож нічого не
    змінено. Пропускну здатність можна вписати в таблицю резервів.
option-sheet = Читати лише цей аркуш книги; можна повторювати
option-master = Файл OpenDSS у теці чи архіві, з якого почати
option-customers-by-load = Якщо в мережі не вказано споживачів, рахувати одного на кВт
option-fuse-laterals = Поставити запобіжник на кожне відгалуження без захисту

call-unknown = «{ $word }» не є тут командою чи параметром.
call-missing = Бракує { $word } або його значення.
call-bad-value = Значення «{ $value }» не підходить для { $word }.
call-wrong = { $word } не можна вживати таким чином.
call-see-help = Див. gridrel --help.

no-such-file = Файлу або теки { $file } не існує.
unreadable-file = Не вдалося прочитати { $file }: { $detail }
unwritten-file = Не вдалося записати { $file }: { $detail }
out-is-input = { $file } є одним із вхідних файлів, і його було б утрачено. Укажіть для --out іншу назву.
refused-but-written = Прочитані дані записано у файл { $file }. Їх можна виправити й відкрити знову.
no-such-header = У жодній таблиці немає заголовка «{ $header }», указаного в --column.
no-such-result = У результаті немає «{ $name }». Є такі: { $names }.
project-needs-run = { $file } є файлом проєкту. Відкрийте його командою «gridrel run».
more-rows-in-json = … і ще { $count }; усі виводять --json і --out.
