/** Model-labelled tasks of the FlashFill kind, as file names: dates, times, people, phone numbers, numbers, addresses and codes. */
import { parseTasks } from './short-tasks';

export const stringTasks = parseTasks(`
date MMMM yyyy|11-Jul-2007.txt>July 2007.txt|07-Oct-2001.txt>October 2001.txt|04-May-2016.txt>May 2016.txt|27-Apr-1986.txt>April 1986.txt|28-Nov-1992.txt>November 1992.txt
date d MMM yyyy|2009-07-20.txt>20 Jul 2009.txt|2024-07-18.txt>18 Jul 2024.txt|2011-05-12.txt>12 May 2011.txt|2000-10-08.txt>8 Oct 2000.txt|2003-08-12.txt>12 Aug 2003.txt
date EEEE, MMMM d|11-23-2003.txt>Sunday, November 23.txt|03-25-1999.txt>Thursday, March 25.txt|06-19-2018.txt>Tuesday, June 19.txt|07-08-1985.txt>Monday, July 8.txt|05-07-2000.txt>Sunday, May 7.txt
date yyyy-MM-dd|27 December 2023.txt>2023-12-27.txt|25 June 1996.txt>1996-06-25.txt|25 April 2005.txt>2005-04-25.txt|18 August 1989.txt>1989-08-18.txt|11 May 2019.txt>2019-05-11.txt
date EEE|1986-02-21.txt>Fri.txt|1975-11-02.txt>Sun.txt|2004-07-22.txt>Thu.txt|2023-09-18.txt>Mon.txt|2023-12-05.txt>Tue.txt
date MMMM do, yyyy|20.8.2022.txt>August 20th, 2022.txt|7.9.1985.txt>September 7th, 1985.txt|26.2.2013.txt>February 26th, 2013.txt|7.11.2006.txt>November 7th, 2006.txt|20.4.1983.txt>April 20th, 1983.txt
date MMM d ha|2016-03-20 02.19.txt>Mar 20 2AM.txt|2027-04-05 01.51.txt>Apr 5 1AM.txt|1987-09-08 19.42.txt>Sep 8 7PM.txt|2007-07-12 08.36.txt>Jul 12 8AM.txt|2007-11-25 14.11.txt>Nov 25 2PM.txt
date QQQ yyyy|19 Oct 2024.txt>Q4 2024.txt|10 Apr 1999.txt>Q2 1999.txt|03 Dec 1987.txt>Q4 1987.txt|07 Jun 2014.txt>Q2 2014.txt|09 May 1978.txt>Q2 1978.txt
date EEE d MMM|Wednesday 20 January 2027.txt>Wed 20 Jan.txt|Thursday 1 December 1977.txt>Thu 1 Dec.txt|Sunday 28 July 2019.txt>Sun 28 Jul.txt|Tuesday 3 May 1983.txt>Tue 3 May.txt|Wednesday 25 April 2018.txt>Wed 25 Apr.txt
date EEEE|Mon Jul 18 2005.txt>Monday.txt|Thu Apr 27 2006.txt>Thursday.txt|Sun Nov 15 1992.txt>Sunday.txt|Sat Nov 23 2013.txt>Saturday.txt|Wed Mar 3 1976.txt>Wednesday.txt
date HH.mm|172137.txt>17.21.txt|014333.txt>01.43.txt|174627.txt>17.46.txt|060423.txt>06.04.txt|124206.txt>12.42.txt
date h.mm aaa|16.38.txt>4.38 pm.txt|11.05.txt>11.05 am.txt|22.51.txt>10.51 pm.txt|00.57.txt>12.57 am.txt|21.15.txt>9.15 pm.txt
date MM-yy|August 2018.txt>08-18.txt|April 2022.txt>04-22.txt|January 2005.txt>01-05.txt|May 2026.txt>05-26.txt|July 1989.txt>07-89.txt
date MMMM|2004.01.28.txt>January.txt|2002.02.13.txt>February.txt|2009.06.27.txt>June.txt|2008.04.10.txt>April.txt|1994.07.16.txt>July.txt
date yyMMdd|February 21st 1990.txt>900221.txt|November 12th 2004.txt>041112.txt|January 16th 1982.txt>820116.txt|March 8th 2006.txt>060308.txt|August 11th 2025.txt>250811.txt
date yyyy-MM-dd HH.mm|log_19940108_123921.txt>1994-01-08 12.39.txt|log_20241204_195700.txt>2024-12-04 19.57.txt|log_20271101_165317.txt>2027-11-01 16.53.txt|log_19990421_043125.txt>1999-04-21 04.31.txt|log_20190409_150218.txt>2019-04-09 15.02.txt
date yyyy-QQ|2001-11-08.txt>2001-Q4.txt|2016-10-24.txt>2016-Q4.txt|2022-02-28.txt>2022-Q1.txt|2013-06-09.txt>2013-Q2.txt|2022-12-06.txt>2022-Q4.txt
date MM-dd-yyyy|20-02-1992.txt>02-20-1992.txt|12-11-2023.txt>11-12-2023.txt|18-10-2027.txt>10-18-2027.txt|15-04-2022.txt>04-15-2022.txt|23-01-1977.txt>01-23-1977.txt
date EEEE HH.mm|11 Mar 1997 20.31.txt>Tuesday 20.31.txt|6 May 2020 01.28.txt>Wednesday 01.28.txt|4 Jun 2001 13.29.txt>Monday 13.29.txt|15 May 2010 15.03.txt>Saturday 15.03.txt|1 Mar 1986 10.29.txt>Saturday 10.29.txt
date MMM yyyy|800211.txt>Feb 1980.txt|931015.txt>Oct 1993.txt|270124.txt>Jan 2027.txt|850903.txt>Sep 1985.txt|830522.txt>May 1983.txt
date MMM yy|2025-05.txt>May 25.txt|2006-06.txt>Jun 06.txt|1998-11.txt>Nov 98.txt|2026-08.txt>Aug 26.txt|2022-04.txt>Apr 22.txt
date d|01 Jun 2002.txt>1.txt|22 Feb 2008.txt>22.txt|26 Oct 1993.txt>26.txt|08 Oct 1996.txt>8.txt|10 Aug 1982.txt>10.txt
date HH:mm:ss|9:17:08 PM.txt>21:17:08.txt|2:28:22 PM.txt>14:28:22.txt|5:46:41 PM.txt>17:46:41.txt|5:31:58 AM.txt>05:31:58.txt|1:42:08 AM.txt>01:42:08.txt
date MMMM d yyyy|23 Jul 00.txt>July 23 2000.txt|1 Sep 21.txt>September 1 2021.txt|23 Jun 90.txt>June 23 1990.txt|3 Sep 93.txt>September 3 1993.txt|16 Aug 12.txt>August 16 2012.txt
date h:mma|09:11.txt>9:11AM.txt|07:02.txt>7:02AM.txt|02:29.txt>2:29AM.txt|03:10.txt>3:10AM.txt|11:33.txt>11:33AM.txt
date M-d-yyyy|1995 Oct 1.txt>10-1-1995.txt|2008 Nov 1.txt>11-1-2008.txt|1980 May 16.txt>5-16-1980.txt|1981 Sep 15.txt>9-15-1981.txt|1994 Nov 2.txt>11-2-1994.txt
date yyyy MMMM|Jul-2005.txt>2005 July.txt|Nov-2018.txt>2018 November.txt|Sep-2003.txt>2003 September.txt|May-1979.txt>1979 May.txt|Feb-1980.txt>1980 February.txt
date Week I yyyy|2013-06-09.txt>Week 23 2013.txt|1991-02-04.txt>Week 6 1991.txt|2008-10-14.txt>Week 42 2008.txt|1983-01-28.txt>Week 4 1983.txt|2021-10-25.txt>Week 43 2021.txt
date mm|2015-09-02 06:09.txt>09.txt|1980-09-25 05:23.txt>23.txt|1977-08-05 07:42.txt>42.txt|2004-11-05 23:10.txt>10.txt|1993-05-27 18:44.txt>44.txt
date yyyy_MM_dd|21May1984.txt>1984_05_21.txt|18Feb2020.txt>2020_02_18.txt|12Sep1975.txt>1975_09_12.txt|15Jan1978.txt>1978_01_15.txt|25Oct2028.txt>2028_10_25.txt
mixed dates|10 May 2016.txt>20160510.txt|2007-03-26.txt>20070326.txt|March 17, 2022.txt>20220317.txt|2 Apr 1999.txt>19990402.txt|1982-04-04.txt>19820404.txt|September 13, 1981.txt>19810913.txt
mixed dates to years|06-15-2019.txt>2019.txt|2012.03.08.txt>2012.txt|21 Jul 1979.txt>1979.txt|08-08-2001.txt>2001.txt|2028.09.09.txt>2028.txt|5 Oct 1995.txt>1995.txt
hours|2:50 AM.txt>2AM-3AM.txt|10:31 AM.txt>10AM-11AM.txt|4:34 PM.txt>4PM-5PM.txt|10:51 PM.txt>10PM-11PM.txt|3:43 AM.txt>3AM-4AM.txt
quarter hours|1976-01-27 20:10.txt>8:00PM.txt|2020-01-19 13:23.txt>1:15PM.txt|1998-11-24 02:41.txt>2:30AM.txt|2021-04-25 05:25.txt>5:15AM.txt|1997-12-04 15:57.txt>3:45PM.txt
last name|Sven Moreau.txt>Moreau.txt|Sven Haddad.txt>Haddad.txt|Bruno Jansen.txt>Jansen.txt|Tomas Kowalski.txt>Kowalski.txt|Priya Okafor.txt>Okafor.txt
last initial|Goran Moreau.txt>Goran M..txt|Uma Fontaine.txt>Uma F..txt|Farah Quinn.txt>Farah Q..txt|Ivo Park.txt>Ivo P..txt|Tomas Novak.txt>Tomas N..txt
last, initial|Bruno Novak.txt>Novak, B..txt|Tomas Kowalski.txt>Kowalski, T..txt|Elif Novak.txt>Novak, E..txt|Goran Eriksen.txt>Eriksen, G..txt|Bruno Duval.txt>Duval, B..txt
initials|Jun Rossi.txt>JR.txt|Lena Lund.txt>LL.txt|Rosa Jansen.txt>RJ.txt|Rosa Silva.txt>RS.txt|Elif Abbott.txt>EA.txt
login|Sven Ito.txt>sito.txt|Dmitri Rossi.txt>drossi.txt|Nadia Castillo.txt>ncastillo.txt|Sven Quinn.txt>squinn.txt|Nadia Okafor.txt>nokafor.txt
last, first|Bruno Fontaine.txt>Fontaine, Bruno.txt|Dmitri Park.txt>Park, Dmitri.txt|Uma Abbott.txt>Abbott, Uma.txt|Goran Quinn.txt>Quinn, Goran.txt|Jun Gill.txt>Gill, Jun.txt
first name, some with three|Farah Ito.txt>Farah.txt|Bruno Hana Rossi.txt>Bruno.txt|Oskar Silva.txt>Oskar.txt|Priya Mateo Novak.txt>Priya.txt|Goran Kowalski.txt>Goran.txt
last name, some with three|Oskar Ito.txt>Ito.txt|Dmitri Uma Haddad.txt>Haddad.txt|Chiara Lund.txt>Lund.txt|Sven Ivo Silva.txt>Silva.txt|Oskar Castillo.txt>Castillo.txt
first initial, some with three|Priya Rossi.txt>P. Rossi.txt|Hana Uma Moreau.txt>H. Moreau.txt|Mateo Quinn.txt>M. Quinn.txt|Goran Rosa Park.txt>G. Park.txt|Tomas Okafor.txt>T. Okafor.txt
last, initial, some with three|Ada Park.txt>Park, A..txt|Bruno Uma Okafor.txt>Okafor, B..txt|Nadia Haddad.txt>Haddad, N..txt|Mateo Mateo Fontaine.txt>Fontaine, M..txt|Dmitri Berg.txt>Berg, D..txt
dotted initials, some with three|Oskar Moreau.txt>O.M..txt|Priya Jun Park.txt>P.J.P..txt|Ada Fontaine.txt>A.F..txt|Mateo Tomas Castillo.txt>M.T.C..txt|Rosa Berg.txt>R.B..txt
login, some with three|Lena Park.txt>lpark.txt|Dmitri Tomas Okafor.txt>dokafor.txt|Dmitri Quinn.txt>dquinn.txt|Sven Sven Jansen.txt>sjansen.txt|Lena Duval.txt>lduval.txt
mail, some with three|Rosa Ito.txt>rosa.ito@mill.example.txt|Farah Jun Okafor.txt>farah.okafor@mill.example.txt|Lena Tanaka.txt>lena.tanaka@mill.example.txt|Lena Chiara Kowalski.txt>lena.kowalski@mill.example.txt|Ada Castillo.txt>ada.castillo@mill.example.txt
title off|Mr. Farah Duval.txt>Farah Duval.txt|Mrs. Rosa Gill.txt>Rosa Gill.txt|Mrs. Bruno Silva.txt>Bruno Silva.txt|Mrs. Tomas Duval.txt>Tomas Duval.txt|Mr. Jun Tanaka.txt>Jun Tanaka.txt
title added|Bruno Lund.txt>Dr. Bruno.txt|Uma Tanaka.txt>Dr. Uma.txt|Rosa Lund.txt>Dr. Rosa.txt|Nadia Park.txt>Dr. Nadia.txt|Priya Quinn.txt>Dr. Priya.txt
from a list|Berg, Tomas.txt>TB.txt|Novak, Chiara.txt>CN.txt|Castillo, Uma.txt>UC.txt|Silva, Mateo.txt>MS.txt|Quinn, Ivo.txt>IQ.txt
three letters|Jun Novak.txt>NOVJ.txt|Sven Duval.txt>DUVS.txt|Jun Silva.txt>SILJ.txt|Farah Moreau.txt>MORF.txt|Jun Rossi.txt>ROSJ.txt
middle initial|Nadia Oskar Moreau.txt>Nadia O. Moreau.txt|Oskar Mateo Moreau.txt>Oskar M. Moreau.txt|Tomas Bruno Ito.txt>Tomas B. Ito.txt|Goran Hana Kowalski.txt>Goran H. Kowalski.txt|Priya Lena Eriksen.txt>Priya L. Eriksen.txt
middle name|Nadia Ivo Ito.txt>Ivo.txt|Farah Lena Duval.txt>Lena.txt|Dmitri Sven Rossi.txt>Sven.txt|Dmitri Oskar Park.txt>Oskar.txt|Kofi Uma Novak.txt>Uma.txt
from mail|jun.berg@farm.example.txt>Jun Berg.txt|elif.moreau@farm.example.txt>Elif Moreau.txt|rosa.castillo@farm.example.txt>Rosa Castillo.txt|sven.tanaka@dock.example.txt>Sven Tanaka.txt|goran.castillo@farm.example.txt>Goran Castillo.txt
suffix off|Dmitri Okafor.txt>OKAFOR.txt|Dmitri Tanaka Jr..txt>TANAKA.txt|Ada Haddad.txt>HADDAD.txt|Ivo Jansen, PhD.txt>JANSEN.txt|Chiara Eriksen III.txt>ERIKSEN.txt
last and initial|HANA CASTILLO.txt>Castillo_H.txt|SVEN FONTAINE.txt>Fontaine_S.txt|KOFI CASTILLO.txt>Castillo_K.txt|KOFI ITO.txt>Ito_K.txt|TOMAS FONTAINE.txt>Fontaine_T.txt
phone brackets|593-993-5784.txt>(593) 993-5784.txt|486-736-3941.txt>(486) 736-3941.txt|688-143-5596.txt>(688) 143-5596.txt|845-718-8721.txt>(845) 718-8721.txt|566-893-3548.txt>(566) 893-3548.txt
phone cut|1942803752.txt>194-280-3752.txt|9844561563.txt>984-456-1563.txt|7643822405.txt>764-382-2405.txt|6943819127.txt>694-381-9127.txt|7301586405.txt>730-158-6405.txt
phone middle|+710 401-819-9524.txt>819.txt|+7 335-734-1766.txt>734.txt|+30 693-348-8590.txt>348.txt|+1 477-477-9974.txt>477.txt|+7 759-661-2289.txt>661.txt
country|+2 633-155-4961.txt>2.txt|+8 377-646-6740.txt>8.txt|+81 905-418-9846.txt>81.txt|+57 934-428-3259.txt>57.txt|+4 741-691-2983.txt>4.txt
default area|131.580.5287.txt>131-580-5287.txt|519-5633.txt>425-519-5633.txt|788.776.8930.txt>788-776-8930.txt|912-8126.txt>425-912-8126.txt|385.832.9492.txt>385-832-9492.txt|134-6680.txt>425-134-6680.txt
phone digits|+1 (429) 954-9827.txt>4299549827.txt|+1 (627) 441-8555.txt>6274418555.txt|+1 (943) 806-3910.txt>9438063910.txt|+1 (735) 511-9873.txt>7355119873.txt|+1 (394) 949-7633.txt>3949497633.txt
last four|695713635.txt>3635.txt|411801189.txt>1189.txt|3453522022.txt>2022.txt|23128425387.txt>5387.txt|47744278570.txt>8570.txt
mixed area codes|487-402-2466.txt>487.txt|(919)400-8923.txt>919.txt|765.114.9287.txt>765.txt|747-978-6468.txt>747.txt|(388)763-5186.txt>388.txt|559.900.1555.txt>559.txt
one place|8.928.txt>8.9.txt|71.923.txt>71.9.txt|32.377.txt>32.4.txt|526.249.txt>526.2.txt|22.233.txt>22.2.txt
whole|51.377.txt>51.txt|125.473.txt>125.txt|2.947.txt>3.txt|50.398.txt>50.txt|750.247.txt>750.txt
tens|17.txt>20.txt|3734.txt>3730.txt|8345.txt>8350.txt|67.txt>70.txt|31.txt>30.txt
hundreds down|9822.txt>9800.txt|4368.txt>4300.txt|7959.txt>7900.txt|2650.txt>2600.txt|3399.txt>3300.txt
range of five|44.txt>40-45.txt|52.txt>50-55.txt|69.txt>65-70.txt|25.txt>25-30.txt|82.txt>80-85.txt
thousands|51912138.txt>51,912,138.txt|5088887.txt>5,088,887.txt|55609771.txt>55,609,771.txt|6622625.txt>6,622,625.txt|73595.txt>73,595.txt
five digits|84.txt>00084.txt|320.txt>00320.txt|4313.txt>04313.txt|751.txt>00751.txt|3797.txt>03797.txt
decimal comma|25.317.txt>25,317.txt|539.663.txt>539,663.txt|871.199.txt>871,199.txt|532.110.txt>532,110.txt|84.334.txt>84,334.txt
fraction|919.200.txt>200.txt|7.416.txt>416.txt|3.557.txt>557.txt|818.218.txt>218.txt|30.621.txt>621.txt
city|4992 Elm St, Fort Wayne, IN 32088.txt>Fort Wayne.txt|62 Harbour Way NE, Dover, IN 93872.txt>Dover.txt|864 5th Ave, Tulsa, DE 85452.txt>Tulsa.txt|677 Harbour Way NE, Salt Lake City, UT 42842.txt>Salt Lake City.txt|544 Long Acre Lane, Reno, NV 98424.txt>Reno.txt
zip|703 Elm St, Fort Wayne, TX 52107.txt>52107.txt|8094 Long Acre Lane, Tulsa, DE 68883.txt>68883.txt|66 Elm St, Tulsa, DE 43965.txt>43965.txt|9612 Harbour Way NE, Fort Wayne, NV 57598.txt>57598.txt|822 Old Mill Road, Fort Wayne, UT 71777.txt>71777.txt
street|429 Harbour Way NE, Dover, IN 32903.txt>Harbour Way NE.txt|93 Long Acre Lane, Fort Wayne, OK 53008.txt>Long Acre Lane.txt|571 Elm St, San Marcos, TX 44221.txt>Elm St.txt|912 Old Mill Road, Dover, IN 44590.txt>Old Mill Road.txt|48 5th Ave, Salt Lake City, NV 69971.txt>5th Ave.txt
house|93 Harbour Way NE, Tulsa, UT 55351.txt>93.txt|5509 Elm St, Reno, DE 40187.txt>5509.txt|96 Long Acre Lane, Fort Wayne, DE 16597.txt>96.txt|81 Elm St, San Marcos, OK 19482.txt>81.txt|130 Harbour Way NE, Fort Wayne, UT 86904.txt>130.txt
state and zip|37 Old Mill Road, Dover, NV 28179.txt>NV-28179.txt|44 Long Acre Lane, Reno, NV 94989.txt>NV-94989.txt|73 Elm St, Fort Wayne, DE 54943.txt>DE-54943.txt|458 Harbour Way NE, Reno, DE 87456.txt>DE-87456.txt|7955 Old Mill Road, Tulsa, TX 50704.txt>TX-50704.txt
closing bracket|[CPT-87359.txt>[CPT-87359].txt|[CPT-57486].txt>[CPT-57486].txt|[CPT-89118.txt>[CPT-89118].txt|[CPT-31288].txt>[CPT-31288].txt|[CPT-88451.txt>[CPT-88451].txt
code number|FKJ939O.txt>939.txt|LV705Y.txt>705.txt|TL9341B.txt>9341.txt|XR82R.txt>82.txt|AB7635H.txt>7635.txt
code in groups|1ZYQK58755.txt>1Z YQK 587 55.txt|1ZZNP49587.txt>1Z ZNP 495 87.txt|1ZFFV82444.txt>1Z FFV 824 44.txt|1ZIJC18122.txt>1Z IJC 181 22.txt|1ZJJU29715.txt>1Z JJU 297 15.txt
number in words|wool lamp box 2 blue.txt>2.txt|oak oak 49 blue.txt>49.txt|oak wool lamp 9 jar.txt>9.txt|rope rope glass 986 steel.txt>986.txt|wool wool rope 5 rope.txt>5.txt
in brackets|oak (PGG) cup.txt>PGG.txt|box oak (SGD) cup.txt>SGD.txt|oak table tin (CXB) cedar.txt>CXB.txt|glass lamp wool (CRU) blue.txt>CRU.txt|box jar blue (XVK) oak.txt>XVK.txt
acronym|steel table rope wool.txt>STRW.txt|steel table.txt>ST.txt|glass cup rope.txt>GCR.txt|tin wool tin.txt>TWT.txt|jar wool.txt>JW.txt
all but the last word|blue box box wool.txt>blue box box.txt|table cup glass.txt>table cup.txt|tin blue table wool.txt>tin blue table.txt|glass wool tin cedar tin.txt>glass wool tin cedar.txt|wool rope blue.txt>wool rope.txt
second word|cup cup table tin jar.txt>cup.txt|lamp rope blue lamp blue.txt>rope.txt|cedar oak table.txt>oak.txt|steel box blue table oak.txt>box.txt|steel steel jar cup rope.txt>steel.txt
yes or no|cup M.txt>cup male.txt|rope F.txt>rope female.txt|jar M.txt>jar male.txt|steel F.txt>steel female.txt|tin M.txt>tin male.txt
weekday spelled out|Thu blue.txt>blue Thursday.txt|Fri cup.txt>cup Friday.txt|Thu table.txt>table Thursday.txt|Sun steel.txt>steel Sunday.txt|Fri cedar.txt>cedar Friday.txt
`);

export const heldOutStringTasks = parseTasks(`
date ddMMyyyy|20100518.txt>18052010.txt|19810319.txt>19031981.txt|20020208.txt>08022002.txt|20251202.txt>02122025.txt|20080904.txt>04092008.txt
date dd.MM.yy|May 24, 2024.txt>24.05.24.txt|Sep 4, 2021.txt>04.09.21.txt|Dec 5, 1986.txt>05.12.86.txt|Feb 5, 2008.txt>05.02.08.txt|Mar 3, 2015.txt>03.03.15.txt
date h.mm a|2025-10-23 13.24.16.txt>1.24 PM.txt|2008-12-24 22.35.07.txt>10.35 PM.txt|1985-05-09 13.53.34.txt>1.53 PM.txt|2001-04-04 18.19.54.txt>6.19 PM.txt|1989-07-27 02.55.49.txt>2.55 AM.txt
date yyyy-MM-dd|4-1-15.txt>2015-04-01.txt|7-20-83.txt>1983-07-20.txt|2-19-93.txt>1993-02-19.txt|4-10-13.txt>2013-04-10.txt|5-20-17.txt>2017-05-20.txt
date HHmm|1.02 AM.txt>0102.txt|1.05 PM.txt>1305.txt|11.21 AM.txt>1121.txt|5.10 PM.txt>1710.txt|10.49 AM.txt>1049.txt
date dd MMM yy HHh|2019-02-05T17.56.27.txt>05 Feb 19 17h.txt|2007-03-24T10.40.40.txt>24 Mar 07 10h.txt|2000-09-11T22.25.41.txt>11 Sep 00 22h.txt|1976-10-06T19.52.52.txt>06 Oct 76 19h.txt|2024-08-20T15.45.48.txt>20 Aug 24 15h.txt
date yyyy|1 Apr 2025.txt>2025.txt|11 Mar 1983.txt>1983.txt|10 Feb 2029.txt>2029.txt|9 Jun 1981.txt>1981.txt|14 Oct 2017.txt>2017.txt
date d MMMM yyyy|11122029.txt>11 December 2029.txt|24092025.txt>24 September 2025.txt|18121977.txt>18 December 1977.txt|24101992.txt>24 October 1992.txt|18052023.txt>18 May 2023.txt
date yyyy-MM-dd HH|7-11-1977 3.54 AM.txt>1977-07-11 03.txt|11-17-2025 7.53 PM.txt>2025-11-17 19.txt|8-17-2006 12.06 AM.txt>2006-08-17 00.txt|12-3-2020 10.20 PM.txt>2020-12-03 22.txt|5-18-2019 4.31 AM.txt>2019-05-18 04.txt
date yyyy MMM minutes|Minutes 18-3-2010.txt>2010 Mar minutes.txt|Minutes 6-9-1988.txt>1988 Sep minutes.txt|Minutes 17-1-2026.txt>2026 Jan minutes.txt|Minutes 5-11-1993.txt>1993 Nov minutes.txt|Minutes 3-5-2000.txt>2000 May minutes.txt
date h a|1996-08-28 18:29:08.txt>6 PM.txt|1991-11-11 06:08:37.txt>6 AM.txt|2010-08-19 17:20:48.txt>5 PM.txt|2017-06-28 15:20:04.txt>3 PM.txt|1992-01-05 21:30:39.txt>9 PM.txt
date EEE dd MMM|10.21.2020.txt>Wed 21 Oct.txt|03.07.2026.txt>Sat 07 Mar.txt|05.21.1996.txt>Tue 21 May.txt|03.22.1984.txt>Thu 22 Mar.txt|12.18.2019.txt>Wed 18 Dec.txt
date yyyyMMdd-HHmm|Wed, 17 Feb 2010 05:04:28.txt>20100217-0504.txt|Fri, 09 Aug 1996 11:24:21.txt>19960809-1124.txt|Fri, 04 Feb 2000 17:33:00.txt>20000204-1733.txt|Sun, 26 Jan 1992 11:54:23.txt>19920126-1154.txt|Thu, 16 Sep 1982 00:10:54.txt>19820916-0010.txt
date MMM dd|4 December.txt>Dec 04.txt|22 April.txt>Apr 22.txt|24 April.txt>Apr 24.txt|15 July.txt>Jul 15.txt|28 January.txt>Jan 28.txt
date MMMM d|8-1-2011.txt>August 1.txt|9-9-2007.txt>September 9.txt|2-20-2018.txt>February 20.txt|4-24-2009.txt>April 24.txt|7-6-2027.txt>July 6.txt
half hours|23:13.txt>23:00-23:30.txt|14:13.txt>14:00-14:30.txt|16:22.txt>16:00-16:30.txt|02:02.txt>02:00-02:30.txt|08:09.txt>08:00-08:30.txt
first name|Bruno Okafor.txt>Bruno.txt|Ivo Ito.txt>Ivo.txt|Oskar Kowalski.txt>Oskar.txt|Farah Gill.txt>Farah.txt|Goran Jansen.txt>Goran.txt
first initial|Ada Tanaka.txt>A. Tanaka.txt|Mateo Fontaine.txt>M. Fontaine.txt|Lena Rossi.txt>L. Rossi.txt|Ada Okafor.txt>A. Okafor.txt|Sven Kowalski.txt>S. Kowalski.txt
dotted initials|Ada Haddad.txt>A.H..txt|Nadia Castillo.txt>N.C..txt|Ada Okafor.txt>A.O..txt|Ivo Jansen.txt>I.J..txt|Dmitri Gill.txt>D.G..txt
mail|Dmitri Berg.txt>dmitri.berg@mill.example.txt|Dmitri Castillo.txt>dmitri.castillo@mill.example.txt|Ada Ito.txt>ada.ito@mill.example.txt|Jun Jansen.txt>jun.jansen@mill.example.txt|Farah Lund.txt>farah.lund@mill.example.txt
last initial, some with three|Rosa Eriksen.txt>Rosa E..txt|Lena Dmitri Rossi.txt>Lena R..txt|Bruno Jansen.txt>Bruno J..txt|Mateo Nadia Duval.txt>Mateo D..txt|Chiara Ito.txt>Chiara I..txt
initials, some with three|Nadia Duval.txt>ND.txt|Chiara Elif Lund.txt>CEL.txt|Priya Tanaka.txt>PT.txt|Elif Mateo Moreau.txt>EMM.txt|Kofi Lund.txt>KL.txt
last, first, some with three|Uma Okafor.txt>Okafor, Uma.txt|Nadia Jun Silva.txt>Silva, Nadia.txt|Hana Gill.txt>Gill, Hana.txt|Ada Kofi Haddad.txt>Haddad, Ada.txt|Mateo Rossi.txt>Rossi, Mateo.txt
title and last|Dr. Ada Kowalski.txt>Dr. Kowalski.txt|Dr. Ivo Dmitri Silva.txt>Dr. Silva.txt|Ms. Kofi Quinn.txt>Ms. Quinn.txt|Prof. Lena Uma Eriksen.txt>Prof. Eriksen.txt|Dr. Hana Lund.txt>Dr. Lund.txt
lower initials|mateo lund.txt>M.L..txt|goran ito.txt>G.I..txt|chiara tanaka.txt>C.T..txt|kofi tanaka.txt>K.T..txt|sven moreau.txt>S.M..txt
middle initial if any|Chiara Priya Jansen.txt>Jansen, C.P..txt|Jun Moreau.txt>Moreau, J..txt|Uma Mateo Berg.txt>Berg, U.M..txt|Bruno Tanaka.txt>Tanaka, B..txt|Kofi Farah Eriksen.txt>Eriksen, K.F..txt
domain|jun@park.example.txt>park.txt|sven@gill.example.txt>gill.txt|oskar@abbott.example.txt>abbott.txt|elif@castillo.example.txt>castillo.txt|nadia@duval.example.txt>duval.txt
joined|FarahSilva.txt>Silva F.txt|AdaNovak.txt>Novak A.txt|BrunoIto.txt>Ito B.txt|PriyaGill.txt>Gill P.txt|KofiQuinn.txt>Quinn K.txt
area code|(727) 675 4836.txt>727.txt|(503) 750 2305.txt>503.txt|(162) 266 8008.txt>162.txt|(998) 303 3330.txt>998.txt|(716) 831 9625.txt>716.txt
mixed phones|(869) 230-6011.txt>869-230-6011.txt|650.852.8875.txt>650-852-8875.txt|877 648 7003.txt>877-648-7003.txt|4356966965.txt>435-696-6965.txt|(338) 376-7719.txt>338-376-7719.txt|267.610.1047.txt>267-610-1047.txt
masked|923-937-5689.txt>XXX-XXX-5689.txt|691-203-5017.txt>XXX-XXX-5017.txt|567-146-6651.txt>XXX-XXX-6651.txt|837-393-8160.txt>XXX-XXX-8160.txt|478-598-1512.txt>XXX-XXX-1512.txt
two places|8.128.txt>8.13.txt|6.457.txt>6.46.txt|68.683.txt>68.68.txt|287.482.txt>287.48.txt|92.785.txt>92.79.txt
cut places|1.960.txt>1.txt|816.487.txt>816.txt|53.602.txt>53.txt|77.123.txt>77.txt|8.281.txt>8.txt
range of ten|3773.txt>3770-3779.txt|99.txt>90-99.txt|62.txt>60-69.txt|2835.txt>2830-2839.txt|59.txt>50-59.txt
places added|74.7.txt>74.70.txt|14.5.txt>14.50.txt|50.25.txt>50.25.txt|10.25.txt>10.25.txt|79.25.txt>79.25.txt
halves|40.585.txt>40.5.txt|1.937.txt>2.0.txt|390.381.txt>390.5.txt|863.432.txt>863.5.txt|5.672.txt>5.5.txt
state|614 Harbour Way NE, San Marcos, DE 70892.txt>DE.txt|1480 5th Ave, Salt Lake City, NV 36824.txt>NV.txt|903 5th Ave, San Marcos, UT 70660.txt>UT.txt|9813 Elm St, Fort Wayne, IN 85019.txt>IN.txt|312 Long Acre Lane, Salt Lake City, OK 56432.txt>OK.txt
city and state|6297 Long Acre Lane, Fort Wayne, UT 37961.txt>Fort Wayne (UT).txt|396 Elm St, Tulsa, UT 29605.txt>Tulsa (UT).txt|5785 Harbour Way NE, Reno, UT 98110.txt>Reno (UT).txt|309 Harbour Way NE, Salt Lake City, UT 88204.txt>Salt Lake City (UT).txt|415 5th Ave, Fort Wayne, OK 55840.txt>Fort Wayne (OK).txt
upper city|2408 Long Acre Lane, Tulsa, NV 39362.txt>TULSA.txt|8232 Harbour Way NE, Fort Wayne, UT 97561.txt>FORT WAYNE.txt|9110 Old Mill Road, Dover, UT 92820.txt>DOVER.txt|5728 5th Ave, Salt Lake City, TX 88566.txt>SALT LAKE CITY.txt|74 Old Mill Road, Reno, OK 73811.txt>RENO.txt
code letters|FQ-9092-SK.txt>fq.txt|UKOX-3540-HE.txt>ukox.txt|RQO-9104-YH.txt>rqo.txt|PB-4996-WC.txt>pb.txt|MLLU-7254-DW.txt>mllu.txt
weight|box wool 38g.txt>38g.txt|wool 99kg.txt>99kg.txt|cedar jar cedar 63lb.txt>63lb.txt|rope box cup 40lb.txt>40lb.txt|blue tin 86kg.txt>86kg.txt
last field|oak_table_cedar.txt>cedar.txt|oak_glass_lamp.txt>lamp.txt|lamp_glass_wool.txt>wool.txt|table_table_rope.txt>rope.txt|steel_wool_wool_box_cup.txt>cup.txt
version|box-9.8.17.txt>v9.8.txt|table-9.7.4.txt>v9.7.txt|wool-4.0.0.txt>v4.0.txt|blue-14.3.6.txt>v14.3.txt|oak-17.2.20.txt>v17.2.txt
month cut short|table February.txt>Feb table.txt|tin January.txt>Jan tin.txt|cedar July.txt>Jul cedar.txt|cup December.txt>Dec cup.txt|table January.txt>Jan table.txt
`);
