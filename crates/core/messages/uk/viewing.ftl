## Finding one's way in a network

example-feeder-district = Район із 12 ліній (синтетичний)
    .help = Вигаданий район: дві підстанції та дванадцять ліній 10 кВ із резервними зв’язками між
        ними. Пошкоджуваність і тривалості також вигадані.

result-outlets = Відхідні лінії
    .help = Головні ділянки, що відходять від джерел, і лінії, до яких вони належать.

symbol-fold = Згорнуті ділянки
fold-label = { $count } { $count ->
        [one] ділянка
        [few] ділянки
       *[other] ділянок
    }, { $length } км
fold-help = { $run } без навантажень, апаратів і відгалужень. Клацніть, щоб розгорнути.
go-to-feeder = Перейти до лінії «{ $feeder }»
legend-share-feeder = Частка ділянки в SAIDI цієї лінії:
feeders-ranked = Лінії, від найгіршої
feeders-ranked-unit = SAIDI, хв на рік
all-feeders = Усі лінії
over-target = перевищує цільовий показник
over-target-assumed = перевищує цільовий показник за прийнятих пошкоджуваності й часу
find-no-match = Такої назви немає.
show-on-diagram = Показати на схемі
feeder-heading = Лінія «{ $feeder }»
feeders-drawn = Тут наведено схеми не всіх ліній: { $drawn } із { $total }. Решту можна переглянути
    на сторінці програми.

## Conclusions

feeders-miss = На { $count } з { $total } { $total ->
        [one] лінії
       *[other] ліній
    } SAIDI вищий від { $target }. Найгірша — лінія «{ $feeder }»: { $saidi } хв на рік.
feeders-miss-assumed = За прийнятих пошкоджуваності й часу на { $count } з { $total } { $total ->
        [one] лінії
       *[other] ліній
    } SAIDI був би вищим від { $target }. Найгіршою була б лінія «{ $feeder }»: { $saidi } хв на рік.
feeders-within = На жодній із { $total } { $total ->
        [one] лінії
       *[other] ліній
    } SAIDI не вищий від { $target }. Найбільший він на лінії «{ $feeder }»: { $saidi } хв на рік.
feeders-within-assumed = За прийнятих пошкоджуваності й часу найгіршою з { $total } { $total ->
        [one] лінії
       *[other] ліній
    } була б лінія «{ $feeder }»: { $saidi } хв на рік.
