/** Model-written after questions that people ask in public. A line is a title, then old and wanted paths; a folder's ends with `/`. */
export const parseTasks = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.split('|'))
    .map(([name, ...pairs]) => ({ name, names: pairs.map((pair) => pair.split('>')) }));

export const shortTasks = parseTasks(`
spaces out|my file one.txt>myfileone.txt|a b.txt>ab.txt|notes 2 final.doc>notes2final.doc
strip prefix|IMG_0012.jpg>0012.jpg|IMG_0013.jpg>0013.jpg|IMG_0200 edit.jpg>0200 edit.jpg
first four characters|ab12report.txt>report.txt|zz9xplan.txt>plan.txt|0000notes 2.txt>notes 2.txt
up to the first underscore|4471_north_wall.jpg>north_wall.jpg|a9_door.jpg>door.jpg|77_roof_2.jpg>roof_2.jpg
after the last underscore|north_wall_4471.jpg>north_wall.jpg|door_a9.jpg>door.jpg|old_roof_tiles_77.jpg>old_roof_tiles.jpg
keep the first field|liver_S1_L001.fq>liver.fq|lung2_S14_L002.fq>lung2.fq|skin_S3_L001_rep.fq>skin.fq
keep two fields|A1_left_20200101_raw.csv>A1_left.csv|B12_right_20200304_raw_v2.csv>B12_right.csv|C3_up_20210101_x.csv>C3_up.csv
query strings|logo.png?v=12>logo.png|site.css?ver=4.1>site.css|app.js?x=a&y=b>app.js
square brackets|[Grp] Sea Tale 01 [720p].mkv>Sea Tale 01.mkv|[Other] Sea Tale 02 (v2) [1080p][AB12].mkv>Sea Tale 02 (v2).mkv|[Grp] Moss 03.mkv>Moss 03.mkv
region tags|Star Digger (USA).zip>Star Digger.zip|Pond Race (Europe) (En,Fr).zip>Pond Race.zip|Kart 2 (Japan) (Rev 1).zip>Kart 2.zip
all lower|README.TXT>readme.txt|Photo One.JPG>photo one.jpg|Mixed_Case.Doc>mixed_case.doc
all upper stem|alpha.txt>ALPHA.txt|beta two.txt>BETA TWO.txt|Gamma_3.txt>GAMMA_3.txt
first capital|apple pie.txt>Apple pie.txt|banana split NY.txt>Banana split NY.txt|cherry.txt>Cherry.txt
each word|the old man.mp3>The Old Man.mp3|a day out.mp3>A Day Out.mp3|rain.mp3>Rain.mp3
humps to spaces|MyHolidayPhotos.zip>My Holiday Photos.zip|TaxReturn.pdf>Tax Return.pdf|OldBarnAtDusk.jpg>Old Barn At Dusk.jpg
humps to snake|MyClassName.py>my_class_name.py|Parser.py>parser.py|HttpClient.py>http_client.py
dots and year|The.Salt.Road.1987.1080p.BluRay.x264.mkv>The Salt Road (1987).mkv|Noon.2004.720p.WEB.mkv>Noon (2004).mkv|A.Very.Long.Day.2019.DVDRip.avi>A Very Long Day (2019).avi
flatten with folder|rome/1.jpg>rome_1.jpg|rome/2.jpg>rome_2.jpg|old town/1.jpg>old town_1.jpg
move up|a/x.txt>x.txt|b/y.txt>y.txt|c d/z 1.txt>z 1.txt
move up one|2020/raw/a.jpg>2020/a.jpg|2020/raw/b.jpg>2020/b.jpg|2021/raw/c.jpg>2021/c.jpg
named as folder|Harbour/movie.mkv>Harbour/Harbour.mkv|Long Night/abc123.mkv>Long Night/Long Night.mkv|Noon 2/x.avi>Noon 2/Noon 2.avi
folder and count|Rome/DSC1.jpg>Rome/Rome_01.jpg|Rome/DSC7.jpg>Rome/Rome_02.jpg|Oslo/P9.jpg>Oslo/Oslo_01.jpg|Oslo/P12.jpg>Oslo/Oslo_02.jpg
two folders up|Owls/Dawn/01.mp3>Owls/Dawn/Owls - Dawn - 01.mp3|Owls/Dusk/02.mp3>Owls/Dusk/Owls - Dusk - 02.mp3|Fox/Den/01.mp3>Fox/Den/Fox - Den - 01.mp3
season from folder|Season 1/ep 3.mkv>Season 1/S01E03.mkv|Season 1/ep 4.mkv>Season 1/S01E04.mkv|Season 2/ep 11.mkv>Season 2/S02E11.mkv
by extension|a.jpg>jpg/a.jpg|b.pdf>pdf/b.pdf|c d.txt>txt/c d.txt
by initial|apple.txt>a/apple.txt|avocado.txt>a/avocado.txt|berry.txt>b/berry.txt
by first field|north_01.csv>north/north_01.csv|north_02.csv>north/north_02.csv|far east_01.csv>far east/far east_01.csv
subtract one|ep02.mkv>ep01.mkv|ep03.mkv>ep02.mkv|ep10.mkv>ep09.mkv
add a hundred|img_5.png>img_105.png|img_6.png>img_106.png|img_20.png>img_120.png
pad in front|1 Intro.mp3>01 Intro.mp3|2 Song 2.mp3>02 Song 2.mp3|10 End.mp3>10 End.mp3
pad four|1.png>0001.png|25.png>0025.png|310.png>0310.png
drop zeros|0001.png>1.png|0025.png>25.png|0310.png>310.png
number in parentheses|photo (1).jpg>photo_1.jpg|photo (2).jpg>photo_2.jpg|old scan (13).jpg>old scan_13.jpg
compact date|report_01022019.pdf>report_20190201.pdf|report_15112020.pdf>report_20201115.pdf|sales_30062021.pdf>sales_20210630.pdf
date to front|notes 2020-03-04.txt>2020-03-04 notes.txt|long list 2021-11-30.txt>2021-11-30 long list.txt|a 2 b 2019-01-01.txt>2019-01-01 a 2 b.txt
date and time|20190405_101530.jpg>2019-04-05 10.15.30.jpg|20201224_235959.jpg>2020-12-24 23.59.59.jpg|20210101_000001.mp4>2021-01-01 00.00.01.mp4
month word|12 Jan 2020 bank.pdf>2020-01-12 bank.pdf|3 Feb 2021 gas bill.pdf>2021-02-03 gas bill.pdf|28 Dec 2019 tax.pdf>2019-12-28 tax.pdf
german month|Rechnung März 2021.pdf>Rechnung 2021-03.pdf|Rechnung Oktober 2021.pdf>Rechnung 2021-10.pdf|Rechnung Mai 2022.pdf>Rechnung 2022-05.pdf
short year|03-14-19 call.wav>2019-03-14 call.wav|11-02-20 memo two.wav>2020-11-02 memo two.wav|01-30-21 x.wav>2021-01-30 x.wav
comma swap|Stone, Ada.pdf>Ada Stone.pdf|van Dam, Jo Ann.pdf>Jo Ann van Dam.pdf|Li, Wu.pdf>Wu Li.pdf
number to the front|Morning Light 01.mp3>01 Morning Light.mp3|Rain 02.mp3>02 Rain.mp3|Route 66 Blues 03.mp3>03 Route 66 Blues.mp3
insert at position|AB1234.txt>AB-1234.txt|CD5678.txt>CD-5678.txt|XY0001.txt>XY-0001.txt
truncate|abcdefghijkl.txt>abcdefgh.txt|longfilename2.txt>longfile.txt|summaryofall.txt>summaryo.txt
hide|bashrc>.bashrc|vimrc>.vimrc|gitconfig>.gitconfig
unhide|.one.txt>one.txt|.two.jpg>two.jpg|.three>three
backup ending|a.conf>a.conf.bak|b.txt>b.txt.bak|c d.ini>c d.ini.bak
drop ending|a.txt.part>a.txt|b.mkv.part>b.mkv|c d.zip.part>c d.zip
drop extension|a.txt>a|b c.txt>b c|d.1.txt>d.1
inner extension|clip.mp4.mp3>clip.mp3|song two.webm.mp3>song two.mp3|x.flv.mp3>x.mp3
windows signs|what: now?.txt>what_ now_.txt|a:b.txt>a_b.txt|why?.txt>why_.txt
trailing space|report .pdf>report.pdf|old list  .pdf>old list.pdf|fine.pdf>fine.pdf
digits out|01song.mp3>song.mp3|123other.mp3>other.mp3|7last one.mp3>last one.mp3
track numbers|01. Morning.mp3>Morning.mp3|02. Mr. Blue.mp3>Mr. Blue.mp3|10. 1999.mp3>1999.mp3
word swap|cat_on_mat.jpg>dog_on_mat.jpg|big_cat.jpg>big_dog.jpg|cat_and_cat.jpg>dog_and_dog.jpg
slug|My First Post!.md>my-first-post.md|What, Now?.md>what-now.md|Tips & Tricks 2.md>tips-tricks-2.md
episode code|Show 101.avi>Show S01E01.avi|Show 102.avi>Show S01E02.avi|Show 211.avi>Show S02E11.avi
keep the code|Quiet.Town.S01E02.The.Storm.720p.mkv>S01E02.mkv|Quiet.Town.S01E03.Calm.720p.mkv>S01E03.mkv|Quiet.Town.S02E01.A.New.Day.1080p.mkv>S02E01.mkv
video ids|Fold a Crane-dQ3x9Lm_a2Y.mp4>Fold a Crane.mp4|Knots - part 2-Zk81-ppQw0c.mp4>Knots - part 2.mp4|Bread-77aBcDeFgHi.mp4>Bread.mp4
history stamps|plan (2016_05_03 10_22_31 UTC).docx>plan.docx|pic (2) (2017_01_13 08_00_01 UTC).jpg>pic (2).jpg|a b (2016_05_03 10_22_31 UTC).txt>a b.txt
reverse fields|a-b-c.txt>c-b-a.txt|one-two-three.txt>three-two-one.txt|x1-y2-z3.txt>z3-y2-x1.txt
folder years|Harbour (2006)/>2006 - Harbour/|Long Night 2 (2016)/>2016 - Long Night 2/|Noon (1999)/>1999 - Noon/
article to the end|The Harbour.mkv>Harbour, The.mkv|The Long Night.mkv>Long Night, The.mkv|Noon Train.mkv>Noon Train.mkv
first space only|01 old barn door.jpg>01_old barn door.jpg|02 gate.jpg>02_gate.jpg|03 a b.jpg>03_a b.jpg
new base keep number|DSC_0412.jpg>Lisbon-0412.jpg|DSC_0419.jpg>Lisbon-0419.jpg|DSC_1200.jpg>Lisbon-1200.jpg
sequence|a.jpg>1.jpg|bird.jpg>2.jpg|c 3.png>3.png|zz.jpg>4.jpg
count in front|apple.txt>01_apple.txt|berry.txt>02_berry.txt|cherry.txt>03_cherry.txt
numbers to letters|fig1.png>figA.png|fig2.png>figB.png|fig3.png>figC.png
time stamp suffix|data_1589212345.csv>data.csv|user_list_1589299999.csv>user_list.csv|a_2_1590000000.csv>a_2.csv
`);
