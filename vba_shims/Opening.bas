Attribute VB_Name = "Opening"
' Repairs a workbook that uses our functions when it is first shown. Not sooner: while a workbook
' is leaving Protected View, Excel refuses calls to its objects.
Option Explicit
Option Private Module

Private Const MOST_CELLS_SEARCHED As Long = 200000  ' on each sheet

Private waiting As String  ' workbooks' names, each between bars, which no file's name has

Public Sub NoteOpened(ByVal bookName As String)
    waiting = waiting & "|" & bookName & "|"
End Sub

Public Sub RepairIfNew(ByVal book As Object)
    Dim ours As Boolean
    On Error GoTo refused
    If InStr(waiting, "|" & book.Name & "|") = 0 Then Exit Sub
    ours = UsesOurFunctions(book)
    waiting = Replace(waiting, "|" & book.Name & "|", "")
    If ours Then RunMacro "opened", book.Name
    Exit Sub

refused:
    ' It is still waiting, so it is tried again when it is next shown.
End Sub

' A quick look, so that Python is not started for every workbook that opens.
Public Function UsesOurFunctions(ByVal book As Object) As Boolean
    Dim sheet As Object
    For Each sheet In book.Worksheets
        If SheetCallsUs(sheet) Then
            UsesOurFunctions = True
            Exit Function
        End If
    Next sheet
End Function

Private Function SheetCallsUs(ByVal sheet As Object) As Boolean
    Dim found As Object, block As Object, rowCount As Long, remaining As Long
    Set found = sheet.UsedRange
    If Not IsNull(found.HasFormula) Then
        If Not found.HasFormula Then Exit Function
    End If
    If sheet.ProtectContents Then
        On Error GoTo concealed  ' there SpecialCells fails, and so may Formula
    Else
        Set found = found.SpecialCells(xlCellTypeFormulas)
    End If

    remaining = MOST_CELLS_SEARCHED
    For Each block In found.Areas
        rowCount = remaining \ block.Columns.Count + 1
        If rowCount > block.Rows.Count Then rowCount = block.Rows.Count
        SheetCallsUs = AnyCallsUs(block.Resize(rowCount).Formula)
        remaining = remaining - rowCount * block.Columns.Count
        If SheetCallsUs Or remaining <= 0 Then Exit Function
    Next block
concealed:
End Function

Private Function AnyCallsUs(ByVal texts As Variant) As Boolean
    Dim item As Variant
    If Not IsArray(texts) Then texts = Array(texts)
    For Each item In texts
        If CallsUs(CStr(item)) Then
            AnyCallsUs = True
            Exit Function
        End If
    Next item
End Function

Private Function CallsUs(ByVal text As String) As Boolean
    Dim pieces As Variant, parts As Variant, i As Long, j As Long
    If Left$(text, 1) <> "=" Or InStr(text, "_") = 0 Then Exit Function
    pieces = Split(UCase$(text), """")
    For i = 0 To UBound(pieces) Step 2  ' the others are between quotation marks
        parts = Split(pieces(i), "(")
        For j = 0 To UBound(parts) - 1
            If InStr(FUNCTION_NAMES, " " & LastWord(parts(j)) & " ") > 0 Then CallsUs = True
        Next j
    Next i
End Function

Private Function LastWord(ByVal text As String) As String
    Dim i As Long
    For i = Len(text) To 1 Step -1
        If Not (Mid$(text, i, 1) Like "[A-Z0-9_]") Then Exit For
    Next i
    LastWord = Mid$(text, i + 1)
End Function
